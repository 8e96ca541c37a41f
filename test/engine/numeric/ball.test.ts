import { expect, test } from 'vitest';
import * as Ball from '../../../engine/numeric/ball.ts';
import * as C from '../../../engine/numeric/complex.ts';
import * as Fine from '../../../engine/numeric/fine-ball.ts';
import { Random } from '../../../engine/numeric/random.ts';

/** The doubles of these tests are whole multiples of 2^-200, so these integers are exact. */
const exactly = (value: number) => BigInt(value * 2 ** 200);

test('sums and products hold the exact result', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 1000; trial++) {
    const [a, b] = [0, 1].map(() => C.polar(10 ** random.uniform(-3, 3), random.uniform(0, 7)));
    const [p, q, r, s] = [a.re, a.im, b.re, b.im].map(exactly);
    const holds = (ball: Ball.Ball, re: bigint, im: bigint, unit: bigint) =>
      (exactly(ball.re) * unit - re) ** 2n + (exactly(ball.im) * unit - im) ** 2n <=
      (exactly(ball.radius) * unit) ** 2n;
    expect(holds(Ball.add(Ball.exact(a), Ball.exact(b)), p + r, q + s, 1n)).toBe(true);
    expect(holds(Ball.multiply(Ball.exact(a), Ball.exact(b)), p * r - q * s, p * s + q * r, exactly(1))).toBe(
      true,
    );
  }
});

test.each(['exp', 'log', 'sin', 'cos', 'sqrt'] as const)(
  '%s holds its values on the rim of a disc, and is tight at a point',
  (name) => {
    const random = new Random(name);
    for (let trial = 0; trial < 100; trial++) {
      const centre = C.complex(random.uniform(0.2, 3), random.uniform(-3, 3));
      const image = Ball[name](Ball.around(centre, 1e-6));
      const value = C[name](C.add(centre, C.polar(1e-6, random.uniform(0, 7))));
      expect(C.abs(C.subtract(value, image))).toBeLessThanOrEqual(image.radius);
      expect(Ball[name](Ball.exact(centre)).radius).toBeLessThan(1e-11);
    }
  },
);

test('dividing by a disc round zero gives nothing', () => {
  expect(Ball.excludesZero(Ball.divide(Ball.exact(C.complex(1)), Ball.around(C.complex(1), 2)))).toBe(false);
});

test('fine discs hold the exact results of the four operations and of roots, to 30 digits', () => {
  const random = new Random(2);
  const unit = 2n ** 400n;
  const whole = (value: number) => BigInt(value * 2 ** 400);
  const middleOf = ({ high, low }: Fine.FineBall) => [
    whole(high.re) + whole(low.re),
    whole(high.im) + whole(low.im),
  ];
  const times = ([p, q]: bigint[], [r, s]: bigint[]) => [(p * r - q * s) / unit, (p * s + q * r) / unit];
  const gap = ([p, q]: bigint[], [r, s]: bigint[]) => Math.hypot(Number(p - r), Number(q - s)) / 2 ** 400;
  const draw = () => {
    const size = 10 ** random.uniform(-3, 3);
    const [high, low] = [size, size * 1e-16].map((radius) => C.polar(radius, random.uniform(0, 7)));
    return Fine.from(high, Ball.exact(low));
  };
  for (let trial = 0; trial < 500; trial++) {
    const [a, b] = [draw(), draw()];
    const [x, y] = [a, b].map(middleOf);
    const [sum, product, quotient, root] = [
      Fine.add(a, b),
      Fine.multiply(a, b),
      Fine.divide(a, b),
      Fine.sqrt(a),
    ];
    // A quotient's and a root's errors are read off the product that undoes them.
    const errors = [
      gap(middleOf(sum), [x[0] + y[0], x[1] + y[1]]),
      gap(middleOf(product), times(x, y)),
      gap(times(middleOf(quotient), y), x) / C.abs(b.high),
      gap(times(middleOf(root), middleOf(root)), x) / (2 * C.abs(root.high)),
    ];
    [sum, product, quotient, root].forEach(({ high, low }, k) => {
      expect(errors[k]).toBeLessThanOrEqual(low.radius);
      expect(low.radius).toBeLessThan(1e-29 * (k === 0 ? C.abs(a.high) + C.abs(b.high) : C.abs(high)));
    });
  }
});
