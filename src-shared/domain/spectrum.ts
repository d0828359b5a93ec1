/** An impedance sweep in Hz and Ω. The imaginary part is negative where the cell is capacitive. */
export interface Spectrum {
  frequency: number[];
  real: number[];
  imaginary: number[];
  /** The cycle in which it was taken, where the file says. */
  cycle?: number;
}

/** Z = Re + jωL + ((Rct + σ·(1 − j)/√ω) ‖ Cdl) */
export interface Circuit {
  re: number;
  rct: number;
  /** σ, in Ω/√s. */
  warburg: number;
  /** Cdl, in F. */
  capacitance: number;
  /** L of the leads, in H. */
  inductance: number;
}

export interface CircuitFit extends Circuit {
  /** Root mean square of |Z − fit| / |Z|. */
  misfit: number;
  /** The circuit's impedance over the measured band, for drawing. */
  curve: Spectrum;
  warnings: string[];
}

export interface FittedSpectrum extends Spectrum {
  fit: CircuitFit;
}
