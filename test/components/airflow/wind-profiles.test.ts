import { expect, test } from 'vitest';
import { resolveWindProfile } from '../../../components/airflow/network/wind-profiles.ts';

test.each(['linear', 'spline', 'harmonic'])(
  'a %s profile that stops at 180° is mirrored',
  (fit) => {
    const half = [
      [0, 0.6],
      [90, -0.5],
      [180, -0.3],
    ];
    const [mirrored, whole] = [half, [...half, [270, -0.5], [360, 0.6]]].map((points) =>
      resolveWindProfile({ points, fit }, []),
    );
    for (const angle of [30, 90, 200, 270, 330]) expect(mirrored(angle, 90)).toBe(whole(angle, 90));
    expect(mirrored(270, 90)).toBeCloseTo(-0.5, 6);
  },
);
