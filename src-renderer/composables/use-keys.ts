import { onMounted, onUnmounted } from 'vue';

const TAKES_KEYS = 'input:not([type="checkbox"]), textarea, select, [role="menu"]';

/** Single-key shortcuts while the component is shown. They rest while a dialog is open or a field has the focus. */
export function useKeys(shortcuts: Record<string, () => void>): void {
  function onKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(shortcuts, key)) return;
    if (event.target instanceof Element && event.target.closest(TAKES_KEYS)) return;
    if ([...document.querySelectorAll('[role="dialog"]')].some((dialog) => dialog.checkVisibility())) return;
    event.preventDefault();
    shortcuts[key]();
  }
  onMounted(() => window.addEventListener('keydown', onKey));
  onUnmounted(() => window.removeEventListener('keydown', onKey));
}
