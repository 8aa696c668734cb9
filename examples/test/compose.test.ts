import { expect, it, vi } from "vitest";

it("the hand-composed solver converges to Bratu's solution at second order", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import("../compose.js");
  const errors = log.mock.calls.map(
    ([line]) => Number(/= (\S+)/.exec(line)[1]) - 0.140539214400472,
  );
  log.mockRestore();
  expect(Math.abs(errors[3])).toBeLessThan(1e-5);
  expect(errors[2] / errors[3]).toBeCloseTo(4, 1);
});
