import { type IsoDate, localDate } from './domain/calendar.ts';

export function today(): IsoDate {
  return localDate(new Date());
}
