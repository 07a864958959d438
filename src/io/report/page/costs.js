// Where the money goes, and how it varies over the scenarios.

const partsOn = day => [...account.designCosts, ...day.costs];
const totalOn = day => sum(partsOn(day), ([, amount]) => amount);

function expectedParts() {
  const expected = name => sum(account.days, day => day.probability * (day.costs.find(part => part[0] === name)?.[1] ?? 0));
  return [...account.designCosts, ...account.days[0].costs.map(([name]) => [name, expected(name)])];
}

// Rounds the parts to cents that add up to the total's: the largest remainders are rounded up.
function apportion(parts, total) {
  const shares = parts.map(([, amount]) => Math.round(amount * 1e6) / 1e4);
  const rounded = shares.map(Math.floor);
  const byRemainder = shares.map((_, index) => index).sort((a, b) => shares[b] % 1 - shares[a] % 1);
  for (const index of byRemainder.slice(0, Math.max(cents(total) - sum(rounded, part => part), 0))) rounded[index]++;
  return [...rounded, cents(total)].map(part => part / 100);
}

function showCosts(view) {
  if (account.cost == null) return show('costs', note('The checker cannot price this plan.'));
  const parts = expectedParts();
  const day = account.days[view.dayIndex];
  const [expected, today] = [apportion(parts, account.cost), apportion(partsOn(day), totalOn(day))];
  const share = row => expected[row] / account.cost || 0;
  show('costs', table([
    {title: 'Part', cell: row => parts[row]?.[0] ?? 'Total'},
    {title: 'Share', numeric: true, cell: row => row < parts.length && [`${Math.round(100 * share(row))}%`, meter(share(row))]},
    {title: account.twoStage ? 'Expected' : 'Cost', numeric: true, cell: row => money(expected[row])},
    account.twoStage && {title: `Scenario ${view.dayIndex + 1}`, numeric: true, cell: row => money(today[row])},
  ], [...expected.keys()], row => ({class: row === parts.length && 'total'})));
}

// The scenarios from cheapest to dearest, each as wide as it is likely: the quantile function of the cost.
function showSpread(view, choose) {
  const outcomes = account.days.map((day, index) => ({index, probability: day.probability, cost: totalOn(day)}));
  outcomes.sort((a, b) => a.cost - b.cost);
  const [lowest, highest] = [outcomes[0].cost, outcomes.at(-1).cost];
  const deviation = Math.sqrt(sum(outcomes, ({probability, cost}) => probability * (cost - account.cost) ** 2));
  const [left, right, top, bottom] = [20 + 6.5 * money(highest).length, 620, 10, 170];
  const x = share => left + share * (right - left);
  const y = cost => bottom - cost / (highest || 1) * (bottom - top);
  let before = 0;
  const bars = outcomes.map(({index, probability, cost}) => {
    const width = probability * (right - left);
    const bar = svg('rect', {
      class: index === view.dayIndex ? 'outcome chosen' : 'outcome',
      x: x(before), y: y(cost), width: Math.max(width > 4 ? width - 1 : width, 1), height: bottom - y(cost),
    }, tip(`Scenario ${index + 1}: ${money(cost)}, probability ${percent(probability)}`));
    bar.addEventListener('click', () => choose(index));
    before += probability;
    return bar;
  });
  show('spread',
    svg('svg', {viewBox: '0 0 640 206', role: 'img', 'aria-label': 'The cost of each scenario'},
      ticks(0, highest || 1, 6).map(cost => [svg('path', {class: 'grid', d: `M${left} ${y(cost)}H${right}`}),
        svg('text', {x: left - 6, y: y(cost) + 4, 'text-anchor': 'end'}, number(cost))]),
      bars, svg('path', {class: 'mean', d: `M${left} ${y(account.cost)}H${right}`}),
      [0, 0.25, 0.5, 0.75, 1].map(share => svg('text', {class: 'tick', x: x(share), y: bottom + 15}, percent(share))),
      svg('text', {class: 'tick', x: x(0.5), y: bottom + 32}, 'scenarios from cheapest to dearest, each as wide as it is likely')),
    note(`From ${money(lowest)} to ${money(highest)}, with the first stage. Expected ${money(account.cost)} (dashed), ` +
      `standard deviation ${money(deviation)}. Click a bar to see its scenario.`));
}
