// The map: both echelons on one scale, with north at the top.

const mapSize = 600;
const mapMargin = 30;
const mostLabelledCustomers = 80;
const bows = {van: 0, truck: 14, pickup: 27};
const outlines = {depot: 'm-7 -7h14v14h-14z', satellite: 'm0 -10l9 16h-18z', garage: 'm0 -7l7 7l-7 7l-7 -7z'};

function marker(kind, [x, y], {hollow = false, radius = 4, colour}, ...children) {
  const look = {class: `site ${kind}${hollow ? ' hollow' : ''}`, color: colour};
  return kind === 'customer' ? svg('circle', {cx: x, cy: y, r: radius, ...look}, children)
    : svg('path', {d: `M${x} ${y}${outlines[kind]}`, ...look}, children);
}

function projection(framed) {
  const [xs, ys] = [framed.map(site => site.x), framed.map(site => site.y)];
  const [left, right, bottom, top] = [least(xs), most(xs), least(ys), most(ys)];
  const scale = (mapSize - 2 * mapMargin) / Math.max(right - left, top - bottom, 1e-9);
  const height = Math.max(2 * mapMargin + scale * (top - bottom), mapSize / 3);
  const place = site =>
    [mapSize / 2 + scale * (site.x - (left + right) / 2), height / 2 - scale * (site.y - (bottom + top) / 2)].map(pixel);
  return {place, height};
}

// A leg is a parabola that bows to one side by `depth`, or less if it is short. Trucks bow, so that the way there
// and the way back part, and none seems to stop at a satellite that only lies on its line.
const bowPerLength = ([[x0, y0], [x1, y1]], depth) => depth / Math.max(Math.hypot(x1 - x0, y1 - y0), 180);

function curve(leg, depth) {
  const [[[x0, y0], [x1, y1]], bow] = [leg, bowPerLength(leg, depth)];
  if (!bow) return `M${x0} ${y0}L${x1} ${y1}`;
  const control = [(x0 + x1) / 2 - 2 * bow * (y1 - y0), (y0 + y1) / 2 + 2 * bow * (x1 - x0)].map(pixel);
  return `M${x0} ${y0}Q${control} ${x1} ${y1}`;
}

// On a straight leg it is off the middle, so that the arrows there and back do not meet.
function arrow(leg, depth, size) {
  const [[[x0, y0], [x1, y1]], bow] = [leg, bowPerLength(leg, depth)];
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (length < 28) return '';
  const [dx, dy] = [size * (x1 - x0) / length, size * (y1 - y0) / length];
  const along = bow ? 0.5 : 0.62;
  const [x, y] = [x0 + along * (x1 - x0) - bow * (y1 - y0), y0 + along * (y1 - y0) + bow * (x1 - x0)];
  return `M${[x + dx, y + dy, x - dx - 0.7 * dy, y - dy + 0.7 * dx, x - dx + 0.7 * dy, y - dy - 0.7 * dx].map(pixel)}z`;
}

const legsOf = vehicle => vehicle.visits.slice(1).map((visit, index) => [vehicle.visits[index].site, visit.site]);

function drawRoute(vehicle, place) {
  const isEmptyRun = leg => leg.some(site => site.kind === 'garage');
  const working = legsOf(vehicle).filter(leg => !isEmptyRun(leg)).map(leg => leg.map(place));
  const bow = bows[vehicle.style];
  const road = working.map(leg => curve(leg, bow)).join('');
  return svg('g', owned(vehicle, {color: vehicle.colour}), tip(`${vehicle.kind} ${vehicle.id}`),
    svg('path', {class: 'road empty', d: legsOf(vehicle).filter(isEmptyRun).map(leg => curve(leg.map(place), 0)).join('')}),
    svg('path', {class: `road ${vehicle.style}`, d: road}),
    svg('path', {class: 'arrows', d: working.map(leg => arrow(leg, bow, vehicle.isVan ? 4.5 : 7)).join('')}),
    svg('path', {class: 'reach', d: road}));
}

// The eight sides of a site, those first that are furthest from the roads to it.
function sidesOf(site, legs) {
  const bearings = legs.filter(leg => leg.includes(site)).map(([from, to]) => from === site ? to : from)
    .map(other => Math.atan2(site.y - other.y, other.x - site.x));
  const crowding = ([dx, dy]) => most([-1, ...bearings.map(bearing => Math.cos(bearing - Math.atan2(dy, dx)))]);
  return [[0, -1], [1, 0], [-1, 0], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]].sort((a, b) => crowding(a) - crowding(b));
}

// Each label takes the first free side of its site, or none.
function drawLabels(labelled, place, legs) {
  const radius = site => site.kind === 'customer' ? 4 : 8;
  const taken = labelled.map(site => [...place(site), radius(site), radius(site)]);
  const isFree = ([x, y, halfWidth, halfHeight]) => x > halfWidth && x < mapSize - halfWidth &&
    taken.every(box => Math.abs(box[0] - x) >= box[2] + halfWidth || Math.abs(box[1] - y) >= box[3] + halfHeight);
  return labelled.map(site => {
    const text = shortened(site.id, 24);
    const font = site.kind === 'customer' ? 11 : 14;
    const [[x, y], halfWidth, halfHeight] = [place(site), 0.31 * font * text.length + 1, font / 2];
    const box = sidesOf(site, legs).map(([dx, dy]) => {
      const gap = dx && dy ? radius(site) + 0.5 : radius(site) + 3;
      return [x + dx * (gap + halfWidth), y + dy * (gap + halfHeight), halfWidth, halfHeight];
    }).find(isFree);
    if (!box) return null;
    taken.push(box);
    return svg('text', {class: font > 11 ? 'label facility' : 'label', color: site.open && site.colour,
      x: box[0], y: box[1] + 0.36 * font}, text);
  });
}

function mapLegend(view, drawn, isHollow) {
  const siteEntry = (kind, hollow, name) => drawn.some(site => site.kind === kind && isHollow(site) === hollow) &&
    [name, marker(kind, [0, 0], {hollow, colour: hollow ? grey : null})];
  const roadEntry = (style, name, colour) => view.shown.some(vehicle => vehicle.style === style) &&
    [name, svg('path', {class: `road ${style}`, d: 'M-12 0h24', color: colour})];
  return legend([
    ...['depot', 'satellite'].flatMap(kind => [siteEntry(kind, false, kind), siteEntry(kind, true, `unused ${kind}`)]),
    siteEntry('customer', false, 'customer'), siteEntry('customer', true, 'outsourced, wholly or in part'),
    siteEntry('garage', false, 'garage'),
    roadEntry('truck', 'truck', ink), roadEntry('pickup', 'pickup truck', grey), roadEntry('van', 'van, coloured by satellite'),
    view.shown.length > 0 && drawn.some(site => site.kind === 'garage') &&
      ['to or from a garage', svg('path', {class: 'road empty', d: 'M-12 0h24', color: ink})],
  ]);
}

// The view of one satellite is framed around its customers; its trucks run out of the frame.
function showMap(view) {
  const served = new Map();
  for (const van of view.shown) {
    for (const visit of van.visits) if (visit.site.kind === 'customer') served.set(visit.site, {van, visit});
  }
  const belongs = site => !view.satellite || served.has(site) || sites[site.allocation?.[1]] === view.satellite;
  const customers = sitesOf('customer').filter(belongs);
  const others = sites.filter(site => site.kind !== 'customer');
  const {place, height} = projection(view.satellite && customers.length ? [view.satellite, ...customers] : sites);
  const crowded = customers.length > mostLabelledCustomers;
  const isHollow = site => account.days.length > 0 && (site.open === false || view.outsourced.has(site));

  const drawSite = site => {
    const {van, visit} = served.get(site) ?? {};
    const share = view.outsourced.has(site) ? `, ${percent(view.outsourced.get(site))} outsourced` : '';
    const colour = van?.colour ?? (isHollow(site) ? grey : site.colour ?? grey);
    const shape = marker(site.kind, place(site), {hollow: isHollow(site), radius: crowded ? 2 : 4, colour},
      tip((visit ? describeVisit(visit) : `${site.kind} ${site.id}`) + share));
    return van ? svg('g', owned(van), shape) : shape;
  };
  show('map',
    svg('svg', {class: crowded ? 'drawing crowded' : 'drawing', viewBox: `0 0 ${mapSize} ${height}`, role: 'img', 'aria-label': 'Map'},
      [...view.shown].reverse().map(vehicle => drawRoute(vehicle, place)),
      customers.map(drawSite), [...others].reverse().map(drawSite),
      drawLabels(crowded ? others : [...others, ...customers], place, view.shown.flatMap(legsOf))),
    mapLegend(view, [...others, ...customers], isHollow));
}
