export const plan = ``;
