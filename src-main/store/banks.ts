import { createHash } from 'node:crypto';
import type { BankFacts, BankInfo, BankMember, BankRevision } from '#shared/domain/bank.ts';
import type { Measurements } from '#shared/domain/record.ts';
import { InputError } from '#shared/errors.ts';
import { type Database, timestamp } from './database.ts';
import { readSeries, storeSeries } from './series.ts';
import { criterionText } from './units.ts';

export type NewMember = Omit<BankMember, 'id'> & { measurements: Measurements };

interface RevisionRow {
  bank_id: number;
  revision: number;
  created_at: string;
  change: string;
  facts: string;
  tally: string;
  fingerprint: string;
}

interface MemberRow {
  id: number;
  name: string;
  rated: number | null;
  simulated: number;
  fingerprint: string;
  notes: string;
  summary: string;
}

const LATEST = 'revision = (SELECT max(revision) FROM bank_revisions WHERE bank_id = banks.id)';

function toBank({ bank_id, revision, created_at, change, facts, tally, fingerprint }: RevisionRow): BankInfo {
  return {
    id: bank_id,
    revision,
    createdAt: created_at,
    change,
    fingerprint,
    ...JSON.parse(facts),
    ...JSON.parse(tally),
  };
}

export function listBanks(db: Database, { deleted = false } = {}): BankInfo[] {
  const sql = `SELECT bank_revisions.* FROM banks JOIN bank_revisions ON bank_id = id AND ${LATEST}
               WHERE (deleted_at IS NOT NULL) = ? ORDER BY id`;
  return db.all<RevisionRow>(sql, +deleted).map(toBank);
}

/** The latest revision; or a numbered one, which outlives the bank's deletion. */
export function getBank(db: Database, id: number, revision?: number): BankInfo {
  const numbered = (): BankInfo[] =>
    db
      .all<RevisionRow>('SELECT * FROM bank_revisions WHERE bank_id = ? AND revision = ?', id, revision)
      .map(toBank);
  const bank = (revision === undefined ? listBanks(db) : numbered()).find((candidate) => candidate.id === id);
  if (!bank) throw new InputError('This bank, or this revision of it, is not in the workspace.');
  return bank;
}

export function listRevisions(db: Database, id: number): BankRevision[] {
  return db.all(
    'SELECT revision, created_at AS createdAt, change FROM bank_revisions WHERE bank_id = ? ORDER BY 1 DESC',
    id,
  );
}

export function listMembers(db: Database, { id, revision }: Pick<BankInfo, 'id' | 'revision'>): BankMember[] {
  const sql = `SELECT bank_members.* FROM revision_members JOIN bank_members ON id = member_id
               WHERE bank_id = ? AND revision = ? ORDER BY name`;
  return db.all<MemberRow>(sql, id, revision).map((row) => ({
    id: row.id,
    name: row.name,
    rated: row.rated,
    simulated: row.simulated === 1,
    fingerprint: row.fingerprint,
    summary: JSON.parse(row.summary),
    ...JSON.parse(row.notes),
  }));
}

/** Untrimmed. */
export function readMember(db: Database, { id }: BankMember): Measurements {
  const [{ series_id }] = db.all<{ series_id: number }>(
    'SELECT series_id FROM bank_members WHERE id = ?',
    id,
  );
  return readSeries(db, series_id);
}

/** Of every bank's latest revision. */
export function currentMembers(db: Database): { name: string; fingerprint: string; life: number | null }[] {
  return db.all(
    `SELECT name, fingerprint, summary ->> 'life' AS life FROM banks JOIN revision_members ON bank_id = banks.id AND ${LATEST}
     JOIN bank_members ON bank_members.id = member_id WHERE deleted_at IS NULL`,
  );
}

/** Stores the revision after `before`, or a new bank's first. It refuses if `before` is no longer the latest. */
export function reviseBank(
  db: Database,
  before: BankInfo | null,
  change: string,
  { name, indicator, timeUnit, criterion, chemistry, notes }: BankFacts,
  members: readonly (BankMember | NewMember)[],
): BankInfo {
  return db.transaction(() => {
    if (before && getBank(db, before.id).revision !== before.revision) {
      throw new InputError(`The bank "${before.name}" was changed meanwhile. Nothing was lost; try again.`);
    }
    requireFreeName(db, name, before?.id);
    const id = before?.id ?? db.run('INSERT INTO banks DEFAULT VALUES');
    const revision = (before?.revision ?? 0) + 1;
    const facts = JSON.stringify({ name, indicator, timeUnit, criterion, chemistry, notes });
    const content = [indicator.key, timeUnit, criterionText(criterion), ...usedContent(members)];
    const fingerprint = createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 32);
    const tally = JSON.stringify(tallyOf(members));
    db.run(
      'INSERT INTO bank_revisions VALUES (?, ?, ?, ?, ?, ?, ?)',
      id,
      revision,
      timestamp(),
      change,
      facts,
      tally,
      fingerprint,
    );
    for (const member of members) {
      const memberId = 'measurements' in member ? insertMember(db, member) : member.id;
      db.run('INSERT INTO revision_members VALUES (?, ?, ?)', id, revision, memberId);
    }
    return getBank(db, id, revision);
  });
}

export function deleteBank(db: Database, id: number): void {
  db.run('UPDATE banks SET deleted_at = ? WHERE id = ?', timestamp(), getBank(db, id).id);
}

export function undeleteBank(db: Database, id: number): void {
  const bank = listBanks(db, { deleted: true }).find((deleted) => deleted.id === id);
  if (!bank) throw new InputError('There is no such deleted bank.');
  requireFreeName(db, bank.name, id);
  db.run('UPDATE banks SET deleted_at = NULL WHERE id = ?', id);
}

/** All about the members that can move a forecast. */
function usedContent(members: readonly (BankMember | NewMember)[]): string[] {
  return members
    .filter(({ exclusion }) => exclusion === null)
    .map(({ name, fingerprint, faultKind, trim, correctedLife }) =>
      JSON.stringify([name, fingerprint, faultKind, trim.from, trim.to, correctedLife]),
    )
    .sort();
}

function tallyOf(
  members: readonly (BankMember | NewMember)[],
): Pick<BankInfo, 'failed' | 'censored' | 'excluded' | 'simulated'> {
  const used = members.filter(({ exclusion }) => exclusion === null);
  const failed = used.filter(({ summary }) => summary.life !== null).length;
  const simulated = used.some((member) => member.simulated);
  return { failed, censored: used.length - failed, excluded: members.length - used.length, simulated };
}

function insertMember(db: Database, member: NewMember): number {
  const { faultKind, conditions, tags, trim, exclusion, correctedLife } = member;
  return db.run(
    'INSERT INTO bank_members (name, rated, simulated, series_id, fingerprint, notes, summary) VALUES (?, ?, ?, ?, ?, ?, ?)',
    member.name,
    member.rated,
    +member.simulated,
    storeSeries(db, member.measurements, member.fingerprint),
    member.fingerprint,
    JSON.stringify({ faultKind, conditions, tags, trim, exclusion, correctedLife }),
    JSON.stringify(member.summary),
  );
}

function requireFreeName(db: Database, name: string, owner?: number): void {
  if (listBanks(db).some((bank) => bank.name === name && bank.id !== owner)) {
    throw new InputError(`Another bank is already called "${name}".`);
  }
}
