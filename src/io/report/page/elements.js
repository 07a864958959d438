// Building elements and writing numbers. Strings become text nodes, never markup.

const byId = id => document.getElementById(id);
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = values => values.reduce((a, b) => Math.max(a, b), -Infinity);

// Short coordinates make a large drawing quicker to build.
const pixel = value => Math.round(10 * value) / 10;

// Children may be nested in lists. Null and false are left out, as children and as attributes.
function fill(element, attributes, children) {
  const given = value => value != null && value !== false;
  for (const [name, value] of Object.entries(attributes)) if (given(value)) element.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (given(child)) element.append(child);
  return element;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const tip = text => svg('title', {}, text);
const note = text => html('p', {class: 'note'}, text);

function show(section, ...children) {
  byId(section).hidden = false;
  byId(section).lastElementChild.replaceWith(html('div', {}, children));
}

const plainFormat = new Intl.NumberFormat('en', {maximumFractionDigits: 2});
const moneyFormat = new Intl.NumberFormat('en', {minimumFractionDigits: 2, maximumFractionDigits: 2});
const number = value => plainFormat.format(value);
const cents = value => Math.round(Math.round(value * 1e6) / 1e4);
const money = value => moneyFormat.format(cents(value) / 100);
const percent = share => `${number(100 * share)}%`;

function shortened(text, length) {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join('')}…` : text;
}

// At most `count` round values. `steps` are tried before the multiples of 1, 2 and 5.
function ticks(low, high, count, steps = []) {
  const needed = Math.max((high - low) / count, 0.01);
  const power = 10 ** Math.floor(Math.log10(needed));
  const step = [...steps, power, 2 * power, 5 * power, 10 * power].find(size => size >= needed);
  const first = Math.ceil(low / step);
  return Array.from({length: Math.floor(high / step) - first + 1}, (_, index) => (first + index) * step + 0);
}

function meter(share) {
  return html('span', {class: share > 1.0001 ? 'meter over' : 'meter'},
    html('span', {style: `width:${100 * Math.min(share || 0, 1)}%`}));
}

// A column is {title, cell(item), numeric}; one that is false is left out.
function table(allColumns, items, rowAttributes = () => ({})) {
  const columns = allColumns.filter(Boolean);
  const style = column => ({class: column.numeric && 'number'});
  return html('div', {class: 'scroll'}, html('table', {},
    html('thead', {}, html('tr', {}, columns.map(column => html('th', style(column), column.title)))),
    html('tbody', {}, items.map(item =>
      html('tr', rowAttributes(item), columns.map(column => html('td', style(column), column.cell(item))))))));
}

// An entry is [name, shapes around the origin]; one that is false is left out.
function legend(entries) {
  return html('div', {class: 'legend'}, entries.filter(Boolean).map(([name, ...shapes]) =>
    html('span', {}, svg('svg', {width: 24, height: 20, viewBox: '-12 -11 24 20'}, shapes), html('i', {}, name))));
}
