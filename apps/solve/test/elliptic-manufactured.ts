// Seeded elliptic problems with known solutions. Every derivative is written out by hand, so that
// a fault in symbolic differentiation cannot cancel.

function generator(seed) {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (low, high) => Number((low + (high - low) * next()).toPrecision(4));
  return {
    between,
    chance: (probability) => next() < probability,
    pick: (items) => items[Math.floor(next() * items.length)],
    decades: (low, high) => Number((10 ** between(low, high)).toPrecision(3)),
  };
}

/** A function of `s` in [0, 1], as the text of itself and its first two derivatives. */
function shape(random, kind, s) {
  if (kind === "periodic" || kind === "wave" || kind === "smooth") {
    const turns = random.pick([1, 2, 3, 7]);
    const k =
      { periodic: `(${2 * turns}*pi)`, wave: random.between(10, 60) }[kind] ?? random.between(1, 4);
    const angle = `(${k}*${s} + ${random.between(0, 6)})`;
    return [`sin${angle}`, `${k}*cos${angle}`, `(-${k}^2)*sin${angle}`];
  }
  if (kind === "layer") {
    const k = random.decades(1, 3.5);
    const [rate, end] = random.pick([
      [`${k}`, 1],
      [`(-${k})`, 0],
    ]);
    const layer = `exp(${rate}*(${s} - ${end}))`;
    return [`(1 - ${layer})`, `(-${rate})*${layer}`, `(-${k}^2)*${layer}`];
  }
  const k = random.decades(0.7, 2.3);
  const z = `(${k}*(${s} - ${random.between(0.1, 0.9)}))`;
  if (kind === "front") {
    const slope = `(1 - tanh${z}^2)`;
    return [`tanh${z}`, `${k}*${slope}`, `(-2*${k}^2)*tanh${z}*${slope}`];
  }
  const bump = `exp(-${z}^2)`;
  return [bump, `(-2*${k})*${z}*${bump}`, `${k}^2*(4*${z}^2 - 2)*${bump}`];
}

export function manufactured(seed, dimension = 2) {
  const random = generator(seed);
  const names = ["x", "y", "z"].slice(0, dimension);
  const length = random.chance(0.5) ? 1 : random.decades(-9, 9);
  const magnitude = random.chance(0.3) ? 1 : random.decades(-9, 9);
  const axes = names.map((name) => {
    const width = length * random.pick([1, 1, 2, 0.5]);
    const start = width * random.pick([0, 0, -1, 3]);
    return {
      name,
      width,
      start,
      s: `((${name} - ${start})/${width})`,
      periodic: random.chance(0.15),
    };
  });
  const kinds =
    dimension === 2
      ? ["smooth", "smooth", "wave", "layer", "front", "bump"]
      : ["smooth", "smooth", "smooth", "layer"];
  const products = [kinds, ["smooth"]].map((choices) =>
    axes.map(({ s, periodic }) => shape(random, periodic ? "periodic" : random.pick(choices), s)),
  );
  // Derivatives are by the scaled coordinates, for the known solution and the unknown alike.
  const orders = (along) => names.map((_, axis) => along.filter((own) => own === axis).length);
  const known = (...along) => {
    const terms = products.map((factors) =>
      factors.map((own, axis) => own[orders(along)[axis]]).join("*"),
    );
    return `(${magnitude}*(${terms.join(" + ")}))`;
  };
  const sought = (...along) =>
    along.length === 0
      ? "u"
      : `(${along.map((axis) => axes[axis].width).join("*")}*u_${along.map((axis) => names[axis]).join("")})`;

  const terms = [];
  const same = (term) => terms.push([term(sought), term(known)]);
  const angle = `(2*pi*(${axes.map(({ s }) => s).join(" + ")}))`;
  const swing = random.pick([0, 0, 0.3, 0.8]);
  const stiffness = `(1 + ${swing}*sin${angle})`;
  const conservative = random.chance(0.5);
  axes.forEach(({ name, width }, axis) => {
    const flux = `-${width}*diff(${stiffness}*${sought(axis)}, ${name})`;
    const expanded = `-${stiffness}*${known(axis, axis)} - ${swing}*2*pi*cos${angle}*${known(axis)}`;
    if (conservative) terms.push([flux, expanded]);
    else same((u) => `-${stiffness}*${u(axis, axis)}`);
  });
  if (random.chance(0.3)) {
    const mixed = random.between(-1.2, 1.2);
    same((u) => `${mixed}*${stiffness}*${u(0, 1)}`);
  }
  const convects = random.chance(0.35);
  if (convects) {
    const speed = random.decades(0, dimension === 2 ? 3 : 1);
    const [along, across] = [random.between(-1, 1), random.between(-1, 1)];
    same((u) => `${speed}*(${along}*${u(0)} + ${across}*(1.5 + cos${angle})*${u(1)})`);
  }
  const reaction = random.pick(["small", "small", "large", "helmholtz", "cubic"]);
  const rate =
    {
      large: random.decades(2, 6),
      helmholtz: convects ? 1 : -random.decades(1, dimension === 2 ? 3 : 2),
    }[reaction] ?? 1;
  same((u) => `${rate}*${u()}`);
  if (reaction === "cubic") same((u) => `10*${u()}^3/${magnitude}^2`);

  const conditions = axes.flatMap(({ name, start, width, periodic }, axis) =>
    (periodic ? [] : [0, 1]).map((end) => {
      const spring = `${(end ? 1 : -1) * random.decades(-1, 2)}`;
      const side = random.pick([
        (u) => u(),
        (u) => u(),
        (u) => u(axis),
        (u) => `${u(axis)} + ${spring}*${u()}`,
      ]);
      return `at(${side(sought)} - (${side(known)}), ${name}, ${start + end * width}) = 0`;
    }),
  );
  return {
    domain: Object.fromEntries(
      axes.map(({ name, start, width }) => [name, [start, start + width]]),
    ),
    periodic: axes.filter(({ periodic }) => periodic).map(({ name }) => name),
    equations: [0, 1].map((side) => terms.map((term) => `(${term[side]})`).join(" + ")).join(" = "),
    conditions,
    exact: { u: known() },
    tolerance: 10 ** -random.pick(dimension === 2 ? [4, 5, 6, 7, 8, 9, 10] : [4, 6, 8]),
  };
}
