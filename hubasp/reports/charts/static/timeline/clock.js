// Plant time. A time is seconds from the schedule's start, and the browser's own zone plays no part.
const timeline = {};

timeline.clock = ({ origin, offsets }) => {
  const [HOUR, DAY] = [3600, 86400];
  const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
  const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

  // A wall time is what the plant's clock shows, counted as if that were UTC.
  const offsetAt = (time) => (offsets.findLast(([from]) => from <= time) ?? offsets[0])[1];
  const wall = (time) => origin + time + offsetAt(time);
  const real = (shown) => shown - origin - offsetAt(shown - origin - offsetAt(shown - origin));
  const date = (shown) => new Date(shown * 1000);
  const hour = (shown) => date(shown).toISOString().slice(11, shown % 60 ? 19 : 16);
  const dayOfMonth = (shown) => `${date(shown).getUTCDate()}`;
  const weekday = (shown) => `${WEEKDAYS[date(shown).getUTCDay()]} ${dayOfMonth(shown)}`;
  const month = (shown) => MONTHS[date(shown).getUTCMonth()];
  const year = (shown) => `${date(shown).getUTCFullYear()}`;
  const day = (shown) => `${weekday(shown)} ${month(shown)}`;

  // A unit numbers its ticks: `index` finds the last one up to a wall time, and `at` gives a tick's.
  const every = (size, phase = 0) => ({
    size,
    index: (shown) => Math.floor((shown - phase) / size),
    at: (index) => index * size + phase,
  });
  const months = (count) => ({
    size: count * 30 * DAY,
    index: (shown) => Math.floor(((date(shown).getUTCFullYear() - 1970) * 12 + date(shown).getUTCMonth()) / count),
    at: (index) => Date.UTC(1970, index * count) / 1000,
  });
  const days = { ...every(DAY), names: true, label: (shown) => `${day(shown)} ${year(shown)}` };
  const byMonth = { ...months(1), names: true, label: (shown) => `${month(shown)} ${year(shown)}` };
  const years = { ...months(12), names: true, label: year };
  // From fine to coarse: the lower line of the axis, the pixels that its labels need, and the upper line.
  const SCALES = [
    ...[10, 60, 300, 900, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR].map((size) => [{ ...every(size), label: hour }, size < 60 ? 64 : 44, days]),
    [{ ...days, label: weekday }, 48, byMonth],
    [{ ...days, label: dayOfMonth }, 20, byMonth],
    [{ ...every(7 * DAY, 4 * DAY), label: dayOfMonth }, 22, byMonth],
    [{ ...months(1), names: true, label: month }, 30, years],
    [{ ...months(3), label: month }, 30, years],
    [{ ...years, label: () => "" }, 0, years],
  ];

  // An hour that the clock skips has no tick. A label that `names` its whole period also shows for a part of it.
  function ticks(unit, from, to) {
    const found = [];
    for (let index = unit.index(wall(from)); real(unit.at(index)) < to; index++) {
      const shown = unit.at(index);
      if (real(shown) < from && !unit.names) continue;
      if (unit.size >= DAY || wall(real(shown)) === shown) found.push({ time: real(shown), label: unit.label(shown) });
    }
    return found;
  }

  function axis(from, to, pixelsPerSecond) {
    const [lower, , upper] = SCALES.find(([unit, room]) => unit.size * pixelsPerSecond >= room);
    return { lower: ticks(lower, from, to), upper: ticks(upper, from, to) };
  }

  function instant(time) {
    const shown = wall(Math.floor(time));
    return `${day(shown)}${year(shown) === year(wall(0)) ? "" : ` ${year(shown)}`} ${hour(shown)}`;
  }

  function duration(seconds) {
    const units = [["d", DAY], ["h", HOUR], ["min", 60], ["s", 1]];
    const first = units.findIndex(([, size]) => seconds >= size);
    if (first < 0 || first === 3) return `${seconds} s`;
    const [[name, size], [smaller, step]] = units.slice(first);
    const steps = Math.round(seconds / step);
    const rest = steps % (size / step);
    return `${Math.floor(steps / (size / step))} ${name}${rest ? ` ${rest} ${smaller}` : ""}`;
  }

  const between = (begin, end) => `${instant(begin)} to ${instant(end)}`;
  const weeks = (from, to) => ticks({ ...every(7 * DAY, 4 * DAY), names: true, label: days.label }, from, to);

  return { axis, instant, duration, between, weeks, day: (time) => days.label(wall(time)), hour: (time) => hour(wall(time)) };
};
