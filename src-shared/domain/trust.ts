/** How far a forecast can be relied on, judged on the bank. */
export interface Trust {
  calibrated: boolean;
}
