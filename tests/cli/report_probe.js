// Added to a copy of a page. Uses it as a reader would, and writes what it sees as JSON for report.sh.
{
  const all = selector => [...document.querySelectorAll(selector)];
  const texts = selector => all(selector).map(element => element.textContent);
  const lit = () => ({
    sections: [...new Set(all('.lit').map(element => element.closest('section').id))].sort(),
    rows: texts('#vehicles tr.lit td:first-child'),
  });
  const look = () => ({
    sections: all('section:not([hidden])').map(section => section.id),
    vehicles: texts('#vehicles tbody td:first-child'),
    routes: texts('#vehicles tbody td:nth-child(3)'),
    costs: all('#costs tbody tr').map(row => [...row.cells].slice(2).map(cell => Number(cell.textContent.replace(/[,.]/g, '')))),
    handovers: all('#timetable .scroll .handover').length,
    windows: all('#timetable .scroll .window').flatMap(brackets => brackets.getAttribute('d').match(/H/g)).length,
    late: all('#timetable .late').length,
    times: texts('#timetable .axis text'),
    bars: all('#spread .outcome').length,
  });
  const choose = (id, index) => {
    const select = document.getElementById(id);
    if (!select.options.length) return null;
    select.selectedIndex = index;
    select.dispatchEvent(new Event('change'));
    return look();
  };

  const seen = {...look(), verdict: texts('#verdict')[0], name: texts('h1')[0], charts: all('#history svg').length};
  const [route] = all('#map [data-vehicle], #timetable [data-vehicle]');
  route?.dispatchEvent(new PointerEvent('pointerover', {bubbles: true}));
  seen.pointed = lit();
  route?.dispatchEvent(new PointerEvent('pointerout', {bubbles: true}));
  seen.left = lit();
  // A headless window may lack the focus, and then focus() sends no event.
  all('#vehicles tr[tabindex]')[0]?.dispatchEvent(new FocusEvent('focusin', {bubbles: true}));
  seen.focused = lit();
  seen.secondScenario = choose('scenario', 1);
  seen.firstSatellite = choose('satellite', 1);
  seen.foreign = all('img, b, [src], [href]').length;
  seen.broken = /NaN|undefined|Infinity/.test(all('header, main').map(part => part.outerHTML).join());
  seen.errors = window.errors;
  window.seen = `\nSEEN ${btoa(String.fromCharCode(...new TextEncoder().encode(JSON.stringify(seen))))}\n`;
}
