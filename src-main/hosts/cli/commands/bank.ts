import type { Command } from 'commander';
import { defineFiles } from '../bank/files.ts';
import { defineMembers } from '../bank/members.ts';
import { defineViewing } from '../bank/viewing.ts';
import { defineWholeBanks } from '../bank/whole-banks.ts';

export function define(command: Command): void {
  command.description("Manage a workspace's banks of past failures.");
  defineViewing(command);
  defineMembers(command);
  defineWholeBanks(command);
  defineFiles(command);
}
