// The timetable: the trucks' whole routes, and each satellite with the stays of its trucks and the routes of
// its vans. A handover is a line from a stay to a van.

const rowHeight = 18;
const mostLeadingTrucks = 12;  // more would push the satellites out of sight, so they come last
const windowPitch = 4;
const clockSteps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
const timeSlack = 2e-4;  // times come rounded to four decimals

// The span of the routes, widened for the windows that end near it.
function timeSpan(vehicles) {
  const visits = vehicles.flatMap(vehicle => vehicle.visits);
  const times = visits.flatMap(visit => [visit.start, visit.end]);
  const [first, last] = [least(times), most(times)];
  const room = (last - first) / 4;
  const ends = visits.flatMap(({site}) => site.window ?? site.close ?? []).filter(end => end >= first - room && end <= last + room);
  const low = least([first, ...ends]);
  return [low, Math.max(most([last, ...ends]), low + 1)];
}

const labelWidth = visit => 5.6 * visit.site.id.length + 1;

// By arrival, but each van right under the last truck that it loads from, and pickup trucks at the end.
function inRowOrder(vehicles, satellite) {
  const byArrival = [...vehicles].sort((a, b) => stayAt(a, satellite).start - stayAt(b, satellite).start);
  const trucks = byArrival.filter(vehicle => vehicle.style === 'truck');
  const rank = vehicle => {
    if (!vehicle.isVan) return vehicle.style === 'truck' ? trucks.indexOf(vehicle) : trucks.length + 1;
    const last = most(partnersOf(vehicle).map(truck => trucks.indexOf(truck)));
    return last < 0 ? trucks.length : last + 0.5;
  };
  return byArrival.sort((a, b) => rank(a) - rank(b));
}

class Timetable {
  constructor(view, width) {
    this.view = view;
    this.width = width;
    this.left = 20 + 6.5 * Math.min(Math.max(most(view.shown.map(vehicle => vehicle.id.length)), 3), 16);
    [this.low, this.high] = timeSpan(view.shown);
    this.y = 0;
    this.rows = [];
    this.links = [];
  }

  x(moment) {
    const share = Math.min(Math.max((moment - this.low) / (this.high - this.low), 0), 1);
    return pixel(this.left + share * (this.width - this.left - 20));
  }

  lines(style, periods, y) {
    const d = periods.filter(([from, to]) => to > from).map(([from, to]) => `M${this.x(from)} ${y}H${this.x(to)}`).join('');
    return d !== '' && svg('path', {class: style, d});
  }

  addHeading(text, close) {
    this.y += this.y ? 6 : 0;
    const isInSight = close != null && close >= this.low && close <= this.high;
    this.rows.push(svg('rect', {class: 'band', y: this.y, width: this.width, height: rowHeight}),
      svg('text', {class: 'heading', x: 4, y: this.y + 13}, text + (close == null ? '' : `, closes at ${time(close)}`)),
      isInSight && svg('path', {class: 'closing', d: `M${this.x(close)} ${this.y}v${rowHeight}`}));
    this.y += rowHeight + 2;
  }

  holdsLabel(visit) {
    return this.x(visit.end) - this.x(visit.start) >= labelWidth(visit);
  }

  // The ids of the stops that are too short to hold them, as far as there is room above the row.
  labelsAbove(visits) {
    let free = this.left - 10;
    return visits.filter(visit => !this.holdsLabel(visit)).flatMap(visit => {
      const text = shortened(visit.site.id, 12);
      const [x, half] = [this.x((visit.start + visit.end) / 2), 2.8 * text.length + 1];
      if (x - half < free || x + half > this.width) return [];
      free = x + half;
      return svg('text', {class: 'above', x, y: this.y + 9}, text);
    });
  }

  stay(visit, y) {
    const width = Math.max(this.x(visit.end) - this.x(visit.start), 3);
    const [open, close] = visit.site.window ?? [-Infinity, Infinity];
    const misses = visit.start < open - timeSlack || visit.start > close + timeSlack;
    const x = (this.x(visit.start) + this.x(visit.end)) / 2;
    return [
      svg('rect', {class: misses ? 'stay late' : 'stay', x: x - width / 2, y: y - 6, width, height: 12}, tip(describeVisit(visit))),
      this.holdsLabel(visit) && svg('text', {class: 'inside', x, y: y + 3.2}, visit.site.id),
    ];
  }

  // Brackets under the row, each on the first level where it fits, with a stem to the start of its service.
  windows(visits, y) {
    const levelEnds = [];
    const brackets = visits.filter(visit => visit.site.window).map(visit => {
      const [open, close] = visit.site.window;
      let level = levelEnds.findIndex(end => end + 3 < this.x(open));
      if (level < 0) level = levelEnds.length;
      levelEnds[level] = this.x(close);
      const depth = y + 10 + windowPitch * level;
      const cap = end => end >= this.low && end <= this.high ? `M${this.x(end)} ${depth - 2.5}v4` : '';
      return `M${this.x(open)} ${depth}H${this.x(close)}${cap(open)}${cap(close)}M${this.x(visit.start)} ${y + 6}V${depth}`;
    });
    if (!brackets.length) return {height: 0};
    return {shape: svg('path', {class: 'window', d: brackets.join('')}), height: windowPitch * levelEnds.length + 2};
  }

  // Returns the height at which the row's line runs.
  addRow(vehicle, visits) {
    const labels = this.labelsAbove(visits.slice(1, -1).filter(visit => !vehicle.isVan || visit.site.kind === 'customer'));
    const headroom = labels.length ? 8 : 0;
    const y = this.y + headroom + rowHeight / 2;
    const windows = this.windows(visits, y);
    const drives = visits.slice(1).map((visit, index) => [visits[index].end, visits[index].end + visit.drive]);
    const waits = drives.map(([, arrival], index) => [arrival, visits[index + 1].start]);
    const height = headroom + rowHeight + windows.height;
    const isWhole = visits === vehicle.visits;
    this.rows.push(svg('g', owned(vehicle, {color: vehicle.colour, tabindex: isWhole && 0, 'aria-label': `${vehicle.kind} ${vehicle.id}`}),
      svg('rect', {class: 'lane', y: this.y, width: this.width, height}),
      svg('text', {x: 8, y: y + 4}, shortened(vehicle.id, 16)),
      this.lines('drive', drives, y), this.lines('wait', waits, y), windows.shape,
      visits.map(visit => this.stay(visit, y)), labels));
    this.y += height;
    return y;
  }

  // Freight changes hands once it is unloaded, or where nothing is stored, once both are there. Pickups do
  // when their truck comes.
  addHandover({truck, van, isPickup, load}, truckY, vanY) {
    const stay = stayAt(truck, van.base);
    const own = isPickup ? van.visits.at(-1) : stayAt(van, van.base);
    const moment = isPickup ? stay.start : account.mustMeet ? Math.max(stay.start, own.start) : stay.start + van.base.service;
    const x = this.x(moment);
    const [from, to] = isPickup ? [van, truck] : [truck, van];
    this.links.push(svg('g', owned(van), tip(`${from.id} hands ${number(load)} to ${to.id} at ${van.base.id}, ${time(moment)}`),
      svg('path', {class: isPickup ? 'handover pickup' : 'handover', d: `M${x} ${truckY + (truckY < vanY ? 6 : -6)}V${vanY}`}),
      this.lines('wait', [isPickup ? [own.end, moment] : [moment, own.start]], vanY),
      svg('circle', {class: 'knot', cx: x, cy: vanY, r: 2.8})));
  }

  addSatellite(satellite) {
    const here = this.view.shown.filter(vehicle => stayAt(vehicle, satellite));
    if (!here.length) return;
    this.addHeading(`Satellite ${shortened(satellite.id, 40)}`, satellite.close);
    const heights = new Map();
    for (const vehicle of inRowOrder(here, satellite))
      heights.set(vehicle, this.addRow(vehicle, vehicle.isVan ? vehicle.visits : [stayAt(vehicle, satellite)]));
    for (const handover of here.filter(vehicle => vehicle.isVan).flatMap(van => van.handovers)) {
      if (heights.has(handover.truck)) this.addHandover(handover, heights.get(handover.truck), heights.get(handover.van));
    }
  }

  addTrucks(trucks) {
    if (trucks.length) this.addHeading('Trucks');
    for (const truck of trucks) this.addRow(truck, truck.visits);
  }

  draw() {
    const trucks = this.view.shown.filter(vehicle => !vehicle.isVan);
    if (trucks.length <= mostLeadingTrucks) this.addTrucks(trucks);
    for (const satellite of this.view.satellite ? [this.view.satellite] : sitesOf('satellite')) this.addSatellite(satellite);
    if (trucks.length > mostLeadingTrucks) this.addTrucks(trucks);
    const moments = ticks(this.low, this.high, this.width / 60, account.clockTimes ? clockSteps : []);
    const sheet = (height, more) => ({viewBox: `0 0 ${this.width} ${height}`, width: '100%', ...more});
    return html('div', {class: 'scroll'},
      svg('svg', sheet(18, {class: 'axis'}), moments.map(moment => svg('text', {x: this.x(moment), y: 12}, time(moment)))),
      svg('svg', sheet(this.y + 4), moments.map(moment => svg('path', {class: 'grid', d: `M${this.x(moment)} 0V${this.y}`})),
        this.rows, this.links));
  }
}

function showTimetable(view) {
  if (!view.shown.length) return show('timetable', note('No vehicle is used.'));
  show('timetable');
  const width = Math.max(byId('timetable').lastElementChild.clientWidth - 16, 420);
  const hasHandover = isPickup => view.shown.some(vehicle => vehicle.handovers.some(one => one.isPickup === isPickup));
  const handover = style => [svg('path', {class: style, d: 'M0 -10V3'}), svg('circle', {class: 'knot', cy: 3, r: 2.8})];
  show('timetable', new Timetable(view, width).draw(),
    legend([
      ['driving', svg('path', {class: 'drive', d: 'M-12 0h24'})],
      ['waiting', svg('path', {class: 'wait', d: 'M-12 0h24'})],
      ['service or stay', svg('rect', {class: 'stay', x: -8, y: -6, width: 16, height: 12})],
      sites.some(site => site.window) && ['window for the start of service', svg('path', {class: 'window', d: 'M-10 -3v5m0 -2h20m0 -3v5'})],
      hasHandover(false) && ['handover', handover('handover')],
      hasHandover(true) && ['handover of pickups', handover('handover pickup')],
    ]),
    account.bulk && note('Freight comes in bulk, so vans do not wait for trucks.'));
}
