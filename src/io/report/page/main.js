// Fills the page, and again whenever another scenario or satellite is chosen.

function showFigures(view) {
  const {cost, bound} = account;
  const count = isVan => view.vehicles.filter(vehicle => vehicle.isVan === isVan).length;
  const inScenario = account.twoStage ? ` in scenario ${view.dayIndex + 1}` : '';
  const hasPlan = account.days.length > 0;
  const figures = [
    cost != null && [account.twoStage ? 'Expected cost' : 'Cost', money(cost)],
    bound != null && ['Lower bound', money(bound)],
    cost != null && bound != null && ['Gap', `${(bound >= cost ? 0 : 100 * (cost - bound) / Math.max(cost, -bound)).toFixed(2)}%`],
    hasPlan && sitesOf('depot').length > 0 && [`Trucks${inScenario}`, count(false)],
    hasPlan && [`Vans${inScenario}`, count(true)],
  ];
  byId('figures').replaceChildren(...figures.filter(Boolean).map(([name, value]) =>
    html('div', {}, html('dt', {}, name), html('dd', {}, value))));
}

function chooseScenario(index) {
  byId('scenario').value = index;
  showAll();
}

function showAll() {
  const view = viewOf(Number(byId('scenario').value), sites[byId('satellite').value]);
  pointAmong(view.vehicles);
  showFigures(view);
  if (account.hasMap) showMap(view);
  if (!account.days.length) return;
  if (account.timed) showTimetable(view);
  showCosts(view);
  if (account.twoStage && account.cost != null) showSpread(view, chooseScenario);
  showVehicles(view);
  showFacilities(view);
  if (account.twoStage) showCustomers(view);
}

function offer(id, options) {
  fill(byId(id), {}, options.map(([value, text]) => html('option', {value}, text)));
  byId(id).parentElement.hidden = false;
  byId(id).addEventListener('change', showAll);
}

function start() {
  byId('controls').hidden = !account.days.length;
  if (account.twoStage) {
    offer('scenario', account.days.map((day, index) => [index,
      `${index + 1}: probability ${percent(day.probability)}${account.cost == null ? '' : `, cost ${money(totalOn(day))}`}`]));
  }
  const open = sitesOf('satellite').filter(site => site.open);
  if (open.length > 1) offer('satellite', [['', 'all'], ...open.map(site => [sites.indexOf(site), shortened(site.id, 40)])]);
  // Without a timetable, the vehicles take its place beside the map.
  if (!account.timed) byId('timetable').replaceWith(byId('vehicles'));
  watchPointer();
  showAll();
}

start();
