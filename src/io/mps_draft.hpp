// What the sections of an MPS file have said, and the model that it comes to once the defaults are applied.
// All text points into the file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/mps.hpp"
#include "io/mps_lines.hpp"
#include "io/name_table.hpp"

namespace echelon::io {

struct MpsDraft {
  static constexpr int no_row = -1;

  struct Row {
    char type = 'N';     // or L, G, E
    int index = no_row;  // in the program, which has no N rows
    int last_column = -1;
    std::optional<MpsNumber> rhs;
    std::optional<MpsNumber> range;
  };

  struct Column {
    std::string_view cost;
    std::optional<MpsNumber> lower;
    std::optional<MpsNumber> upper;
    std::uint16_t bound_types = 0;  // a bit for each that was given
    bool is_integer = false;
  };

  std::string_view name;
  bool maximizes = false;
  int objective = no_row;  // among `rows`

  NameTable row_names;
  NameTable column_names;
  std::vector<Row> rows;
  std::vector<Column> columns;
  lp::Program program;                    // so far: the costs as written, the entries, and how many rows
  std::vector<std::string_view> entries;  // their text, column by column, if it is wanted
  std::vector<std::string> notes;
};

[[nodiscard]] LoadedModel complete(MpsDraft draft, Numbers numbers);

}  // namespace echelon::io
