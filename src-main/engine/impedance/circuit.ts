import type { Circuit, Spectrum } from '#shared/domain/spectrum.ts';

/** The circuit's real and imaginary impedance at a frequency in Hz. */
export function impedanceAt(circuit: Circuit, frequency: number): [real: number, imaginary: number] {
  const { re, rct, warburg, capacitance, inductance } = circuit;
  const omega = 2 * Math.PI * frequency;
  // The faradaic branch is Rct + σ·(1 − j)/√ω.
  const diffusion = warburg / Math.sqrt(omega);
  const faradaic = (rct + diffusion) ** 2 + diffusion ** 2;
  // Its admittance adds to the double layer's, jω·Cdl.
  const conductance = (rct + diffusion) / faradaic;
  const susceptance = diffusion / faradaic + omega * capacitance;
  const size = conductance ** 2 + susceptance ** 2;
  return [re + conductance / size, omega * inductance - susceptance / size];
}

export function spectrumOf(circuit: Circuit, frequency: number[]): Spectrum {
  const points = frequency.map((hertz) => impedanceAt(circuit, hertz));
  return {
    frequency,
    real: points.map(([real]) => real),
    imaginary: points.map(([, imaginary]) => imaginary),
  };
}
