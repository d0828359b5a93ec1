export const backtestRoutes = {};
