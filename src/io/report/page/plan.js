// The account that page.cpp wrote, unpacked one day at a time.

const account = JSON.parse(byId('account').textContent);
const sites = account.sites;
const sitesOf = kind => sites.filter(site => site.kind === kind);

const palette = ['#0072b2', '#d55e00', '#00875f', '#aa4499', '#8a6d00', '#5548b8', '#b2182b', '#0e8a9c'];
const ink = '#1c2430';
const grey = '#7a8491';
sitesOf('satellite').forEach((site, index) => { site.colour = palette[index % palette.length]; });

function time(value) {
  if (!account.clockTimes) return number(value);
  const minutes = Math.round(Math.abs(value));
  const twoDigits = part => String(part).padStart(2, '0');
  return `${value < 0 ? '-' : ''}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}
const period = (from, to) => time(from) === time(to) ? time(from) : `${time(from)} to ${time(to)}`;

function unpackVehicle([id, kind, base, travelCost, visits], index) {
  const isVan = kind === 'van';
  let onBoard = 0;
  return {
    index, id, kind, isVan, travelCost,
    style: isVan ? 'van' : kind === 'truck' ? 'truck' : 'pickup',
    colour: isVan ? sites[base].colour : kind === 'truck' ? ink : grey,
    fleet: isVan ? account.vans : account.trucks,
    base: sites[base],
    handovers: [],
    visits: visits.map(([site, truck, unloaded, loaded, drive = 0, start = 0, stay = 0]) => {
      onBoard += loaded - unloaded;
      return {site: sites[site], truck, unloaded, loaded, onBoard, drive, start, end: start + stay};
    }),
  };
}

const stayAt = (vehicle, site) => vehicle.visits.find(visit => visit.site === site);
const partnersOf = vehicle => [...new Set(vehicle.handovers.map(({truck, van}) => vehicle.isVan ? truck : van))];
const routeOf = vehicle => vehicle.visits.map(visit => visit.site.id).join(' → ');

// One handover for each truck that the van loads from, and one for its pickups.
function tie(van, vehicles) {
  for (const visit of van.visits.filter(({truck}) => truck >= 0)) {
    const truck = vehicles[visit.truck];
    const isPickup = visit.site.kind !== 'customer';
    let handover = van.handovers.find(other => other.truck === truck && other.isPickup === isPickup);
    if (!handover) {
      handover = {truck, van, isPickup, load: 0};
      van.handovers.push(handover);
      truck.handovers.push(handover);
    }
    handover.load += visit.unloaded;
  }
}

// What the page shows: one day, and of it one satellite or all. Without a plan the day is empty.
function viewOf(dayIndex, satellite) {
  const day = account.days[dayIndex] ?? {vehicles: [], outsourced: []};
  const vehicles = day.vehicles.map(unpackVehicle);
  for (const van of vehicles.filter(vehicle => vehicle.isVan)) tie(van, vehicles);
  return {
    dayIndex, satellite, vehicles,
    shown: vehicles.filter(vehicle => !satellite || stayAt(vehicle, satellite)),
    outsourced: new Map(day.outsourced.filter(([, share]) => share > 0).map(([site, share]) => [sites[site], share])),
  };
}

function describeVisit(visit) {
  const site = visit.site;
  return [
    `${site.kind} ${site.id}`,
    account.timed && period(visit.start, visit.end),
    site.window && `window ${period(...site.window)}`,
    visit.unloaded > 0 && `unloads ${number(visit.unloaded)}`,
    visit.loaded > 0 && `loads ${number(visit.loaded)}`,
  ].filter(Boolean).join(', ');
}
