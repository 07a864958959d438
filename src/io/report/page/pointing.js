// Whatever stands for a vehicle has its index in data-vehicle. Pointing at one such element lights them all.

const owned = (vehicle, more = {}) => ({'data-vehicle': vehicle.index, ...more});

const pointing = {vehicles: [], kept: null, lit: null};

function light(vehicle) {
  if (vehicle === pointing.lit) return;
  pointing.lit = vehicle;
  const partners = vehicle ? partnersOf(vehicle) : [];
  const tied = new Set(partners.map(partner => partner.index));
  for (const element of document.querySelectorAll('[data-vehicle]')) {
    const index = Number(element.dataset.vehicle);
    element.classList.toggle('lit', index === vehicle?.index);
    element.classList.toggle('tied', tied.has(index));
  }
  document.body.classList.toggle('pointing', vehicle !== null);
  const meets = partners.length ? `; meets ${partners.map(partner => partner.id).join(', ')}` : '';
  byId('pointed').textContent = vehicle ? `${vehicle.kind} ${vehicle.id}: ${routeOf(vehicle)}${meets}` : '';
}

// Scrolls the lists, but not the page and not the list under the pointer.
function reveal(vehicle, source) {
  for (const list of document.querySelectorAll('.scroll')) {
    const row = list.querySelector(`[data-vehicle="${vehicle.index}"][tabindex]`);
    if (!row || list.contains(source)) continue;
    const frame = list.getBoundingClientRect();
    const place = row.getBoundingClientRect();
    if (place.top < frame.top + 30 || place.bottom > frame.bottom) list.scrollTop += place.top - frame.top - frame.height / 2;
  }
}

function pointAmong(vehicles) {
  light(null);
  Object.assign(pointing, {vehicles, kept: null});
}

function watchPointer() {
  const vehicleAt = event => pointing.vehicles[event.target.closest?.('[data-vehicle]')?.dataset.vehicle] ?? null;
  const enter = event => {
    const vehicle = vehicleAt(event);
    light(vehicle ?? pointing.kept);
    if (vehicle) reveal(vehicle, event.target);
  };
  const leave = event => { if (!event.relatedTarget) light(pointing.kept); };
  const keep = vehicle => {
    pointing.kept = vehicle === pointing.kept ? null : vehicle;
    light(vehicle);
  };
  for (const type of ['pointerover', 'focusin']) document.addEventListener(type, enter);
  for (const type of ['pointerout', 'focusout']) document.addEventListener(type, leave);
  document.addEventListener('click', event => keep(vehicleAt(event)));
  document.addEventListener('keydown', event => {
    if (event.key === 'Enter') keep(vehicleAt(event));
    if (event.key === 'Escape') keep(null);
  });
}
