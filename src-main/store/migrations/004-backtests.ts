export const backtests = ``;
