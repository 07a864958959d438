// How vehicles and facilities are used, and in a two-stage plan where each customer belongs.

const use = (load, capacity) =>
  capacity == null ? number(load) : [`${number(load)} of ${number(capacity)}`, meter(load / capacity)];

const named = (id, colour) => html('span', {class: 'name', title: id},
  html('span', {class: 'swatch', style: `color:${colour}`}), shortened(id, 30));

const mentions = vehicles => vehicles.map((vehicle, index) => [index > 0 && ', ', html('span', owned(vehicle), vehicle.id)]);

function showVehicles(view) {
  if (!view.shown.length) return show('vehicles', note('No vehicle is used.'));
  show('vehicles', table([
    {title: 'Vehicle', cell: vehicle => named(vehicle.id, vehicle.colour)},
    {title: 'Kind', cell: vehicle => vehicle.kind},
    {title: 'Route', cell: routeOf},
    view.shown.some(vehicle => vehicle.handovers.length) && {title: 'Meets', cell: vehicle => mentions(partnersOf(vehicle))},
    account.timed && {title: 'Starts', numeric: true, cell: vehicle => time(vehicle.visits[0].start)},
    account.timed && {title: 'Ends', numeric: true, cell: vehicle => time(vehicle.visits.at(-1).end)},
    {title: 'Highest load', numeric: true, cell: vehicle => use(most(vehicle.visits.map(visit => visit.onBoard)), vehicle.fleet.capacity)},
    {title: 'Cost', numeric: true, cell: vehicle => money(vehicle.fleet.fixed + vehicle.travelCost)},
  ], view.shown, vehicle => owned(vehicle, {tabindex: 0})));
}

// Freight counts as the checker counts it against a capacity: at a satellite, the more of in and out.
function facilityUse(site, vehicles) {
  const here = vehicles.filter(vehicle => stayAt(vehicle, site));
  const handled = (style, amount) => sum(here.filter(vehicle => vehicle.style === style), vehicle => stayAt(vehicle, site)[amount]);
  const vans = here.filter(vehicle => vehicle.isVan);
  const pickupTrucks = here.filter(vehicle => vehicle.style === 'pickup');
  return {
    site, vans: vans.length, trucks: here.length - vans.length,
    freight: site.kind === 'depot' ? handled('truck', 'loaded') : Math.max(handled('truck', 'unloaded'), handled('van', 'loaded')),
    pickups: site.kind === 'depot' ? sum(pickupTrucks, truck => truck.visits.at(-1).unloaded) : handled('pickup', 'loaded'),
  };
}

function showFacilities(view) {
  const rows = [...sitesOf('depot'), ...sitesOf('satellite')].map(site => facilityUse(site, view.vehicles));
  const isIdle = row => !row.site.open && !row.trucks && !row.vans;
  rows.sort((a, b) => isIdle(a) - isIdle(b));
  const figure = (title, cell) => ({title, numeric: true, cell: row => isIdle(row) ? '' : cell(row)});
  show('facilities', table([
    {title: 'Facility', cell: ({site}) => named(site.id, site.open ? site.colour ?? ink : '#dde1e7')},
    {title: 'Kind', cell: ({site}) => site.open ? site.kind : `${site.kind}, not open`},
    rows.some(row => row.trucks) && figure('Trucks', row => row.trucks),
    figure('Vans', row => row.site.kind === 'depot' ? '' : row.vans),
    figure('Freight', row => use(row.freight, row.site.capacity)),
    rows.some(row => row.pickups) && figure('Pickups', row => number(row.pickups)),
    rows.some(row => row.site.opening) && figure('Opening cost', row => money(row.site.opening)),
  ], rows));
}

function showCustomers(view) {
  const vans = new Map(view.vehicles.flatMap(vehicle => vehicle.visits.map(visit => [visit.site, vehicle])));
  const allocated = (site, level) => sites[site.allocation?.[level]];
  show('customers', table([
    {title: 'Customer', cell: site => site.id},
    {title: 'Depot', cell: site => allocated(site, 0)?.id},
    {title: 'Satellite', cell: site => allocated(site, 1)?.id},
    {title: 'Van', cell: site => vans.get(site)?.id},
    {title: 'Outsourced', numeric: true, cell: site => view.outsourced.has(site) && percent(view.outsourced.get(site))},
  ], sitesOf('customer').filter(site => !view.satellite || allocated(site, 1) === view.satellite),
  site => vans.has(site) ? owned(vans.get(site)) : {}));
}
