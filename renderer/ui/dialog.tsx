import { X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { createStore, useStore } from '../data/store';
import { IconButton } from './button';
import { Toasts } from './toasts';

/** The ids of the open dialogs, topmost last. */
export const openDialogs = createStore<readonly string[]>([]);

interface DialogProps {
  title: string;
  size?: 'small' | 'medium' | 'large';
  onClose: () => void;
  /** Called by Enter in a field, and by a footer button with `type="submit"`. */
  onSubmit?: () => void;
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** After a click in a dialog, Chromium gives a text field its focus back without the caret, and typing is lost. */
function restoreCaret() {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  field.blur();
  field.focus({ preventScroll: true });
}

/** A modal dialog, open for as long as it is mounted. */
export function Dialog({ title, size = 'medium', onClose, onSubmit, footer, children }: DialogProps) {
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  const isTopmost = useStore(openDialogs).at(-1) === id;

  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    openDialogs.set([...openDialogs.get(), id]);
    return () => {
      // Closing it before it is removed hands the focus back to where it was.
      dialog?.close();
      restoreCaret();
      openDialogs.set(openDialogs.get().filter((other) => other !== id));
    };
  }, [id]);

  const instead = (action?: () => void) => (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
    action?.();
  };

  return (
    <dialog ref={element} class={`dialog ${size}`} aria-labelledby={id} onCancel={instead(onClose)}>
      <form onSubmit={instead(onSubmit)} noValidate>
        <h2 id={id} dir="auto">
          {title}
        </h2>
        <div class="dialog-body stack">{children}</div>
        {footer && <div class="dialog-footer">{footer}</div>}
        <IconButton icon={X} label="Close" onClick={onClose} />
      </form>
      {/* Everything outside a modal dialog is inert, so the toasts move into it. */}
      {isTopmost && <Toasts />}
    </dialog>
  );
}
