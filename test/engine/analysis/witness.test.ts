import { describe, expect, test } from 'vitest';
import { decompose, type ComplexValues, type GivenPoint } from '../../../engine/index.ts';
import * as C from '../../../engine/numeric/complex.ts';
import { bertini } from '../solving/benchmark-systems.ts';

/** A line, a double circle of radius 5000 and the point (1, 7), in that order. */
const SHARED = '(x^2 + y^2 - 25e6)^2*(x - y)';
const model = { text: bertini('variable_group x, y;', `${SHARED}*(x - 1)`, `${SHARED}*(y - 7)`) };

const valueOf = ([re, im]: [number, number]) => C.complex(re, im);
const dot = (a: ComplexValues, b: ComplexValues) =>
  Object.keys(a)
    .map((name) => C.multiply(valueOf(a[name]), valueOf(b[name])))
    .reduce(C.add);
const near = (re: number, im: number, digits: number) => ({
  re: expect.closeTo(re, digits),
  im: expect.closeTo(im, digits),
});

describe('witness points and samples', () => {
  test('lie on their components and slices, in the units of the file', () => {
    const { components, complete } = decompose({ model, witness: true, samples: 3 });
    expect(complete).toBe(true);
    expect(components.map(({ witnessPoints, samples }) => [witnessPoints?.length, samples?.length])).toEqual([
      [1, 3],
      [2, 3],
      [1, 1],
    ]);
    const [line, circle, [point]] = components.map((each) => [...each.witnessPoints!, ...each.samples!]);
    for (const { x, y } of line) expect(valueOf(x)).toEqual(near(y[0], y[1], 6));
    for (const each of circle) expect(C.divide(dot(each, each), C.complex(25e6))).toEqual(near(1, 0, 9));
    expect([point.x, point.y].map(valueOf)).toEqual([near(1, 0, 9), near(7, 0, 9)]);
    expect(new Set(circle.map(({ x }) => x[0].toFixed(3))).size).toBe(5);
    for (const { slice, witnessPoints, dimension } of components) {
      expect(slice).toHaveLength(dimension);
      for (const { coefficients, constant } of slice!)
        for (const each of witnessPoints!) expect(dot(coefficients, each)).toEqual(near(...constant, 9));
    }
  });

  test("of a parallelogram keep its crank's length", () => {
    const parameters = { crank: 30, ground: 80, rocker: 30, coupler: 80 };
    const { components } = decompose({ model: 'four-bar', measurement: { parameters }, samples: 2 });
    const samples = components.flatMap((component) => component.samples ?? []);
    expect(samples).toHaveLength(4);
    for (const { x1, x2 } of samples) expect(dot({ x1, x2 }, { x1, x2 })).toEqual(near(900, 0, 6));
  });

  test('are left out unless asked for', () => {
    expect(Object.keys(decompose({ model }).components[0])).not.toContain('witnessPoints');
  });
});

describe('membership', () => {
  test.each([1, 2, 3])('names every component through a point (seed %i)', (seed) => {
    const crossing = 5000 / Math.SQRT2;
    const member: GivenPoint[] = [
      { x: 3000, y: -4000 },
      { x: 13_000, y: [0, 12_000] },
      { x: -2, y: -2 },
      { x: crossing, y: crossing },
      { x: 1, y: 7 },
      { x: 1, y: 2000 },
    ];
    const { membership, complete } = decompose({ model, member, seed });
    expect(membership?.map(({ components }) => components)).toEqual([[1], [1], [0], [0, 1], [2], []]);
    expect(complete).toBe(true);
  });

  test('takes a projective point at any scale', () => {
    const text = bertini('hom_variable_group x, y, z, w;', 'x*z - y^2', 'y*w - z^2');
    const member = [
      { x: -3, y: -6, z: -12, w: -24 },
      { x: 5, y: 0, z: 0, w: 1 },
    ];
    const { membership, components } = decompose({ model: { text }, member });
    expect(membership?.map((each) => each.components.map((k) => components[k].degree))).toEqual([[3], [1]]);
    expect(() => decompose({ model: { text }, member: [{ x: 0, y: 0, z: 0, w: 0 }] })).toThrow(
      /zero throughout/,
    );
  });

  test('says when a point may only lack digits', () => {
    const text = bertini('variable_group x, y;', 'x^2 + y^2 - 1');
    const { membership, warnings } = decompose({ model: { text }, member: [{ x: 0.7071, y: 0.7071 }] });
    expect(membership?.[0].components).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/nearly solves.*ten digits/)]);
  });

  test.each([
    [{ model, member: [{ x: 1 }] }, /no value for y/],
    [{ model, member: [{ x: 1, y: 1, z: 1 }] }, /has z/],
    [{ model, member: [{ x: 1, y: NaN }] }, /y .* not a finite number/],
    [{ model, samples: 1.5 }, /whole number/],
    [
      {
        model: 'four-bar',
        measurement: { parameters: { crank: 1, ground: 2, rocker: 1, coupler: 2 } },
        member: [{}],
      },
      /own equations only/,
    ],
  ])('refuses what it cannot test (%#)', (request, cause) => {
    expect(() => decompose(request)).toThrow(cause);
  });
});
