import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu, nativeTheme, type WebContents } from 'electron';
import type { Events } from '../../../common/contract';
import type { Command } from '../../../common/contract/app';
import { EVENT_CHANNEL } from '../../../common/contract/transport';
import { APP_ORIGIN } from '../../../common/urls';
import { SECOND } from '../../support/clock';
import { Emitter } from '../../support/emitter';
import type { Log } from '../../support/log';
import { WINDOW_ICON } from './icons';
import { keepPlacement, lastPlacement } from './placement';
import { LOCKED_DOWN } from './security';

const CRASH_LOOP_PAUSE = 5 * SECOND;

/** The app's one window. Closing it destroys the renderer; everything else goes on. */
export class MainWindow {
  readonly opened = new Emitter();
  readonly closed = new Emitter();
  readonly focused = new Emitter();
  /** The page was closed, loaded again or crashed, and what it had not saved is gone. */
  readonly pageEnded = new Emitter();
  current?: BrowserWindow;
  private listening = false;
  private pendingCommand?: Command;
  private crashedAt = 0;
  private hasUnsavedEdits = false;
  private quitting = false;

  constructor(private readonly log: Log) {
    // A signal or a shutdown has no one to answer a question.
    app.once('before-quit', () => (this.quitting = true));
  }

  /** Creates the window if it is closed, and brings it to the front. */
  open(): BrowserWindow {
    if (!this.current) return this.create();
    if (this.current.isMinimized()) this.current.restore();
    this.current.show();
    return this.current;
  }

  owns(contents: WebContents): boolean {
    return this.current?.webContents === contents;
  }

  send<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
    this.current?.webContents.send(EVENT_CHANNEL, name, payload);
  }

  /** Kept until the page listens, if the window is closed or still loading. */
  command(command: Command): void {
    if (this.listening) this.send('command', command);
    else this.pendingCommand = command;
  }

  /** The page has subscribed to commands. */
  pageListens(): void {
    this.listening = true;
    if (this.pendingCommand) this.send('command', this.pendingCommand);
    this.pendingCommand = undefined;
  }

  setUnsavedEdits(unsaved: boolean): void {
    this.hasUnsavedEdits = unsaved;
  }

  /** Asks the user, if the page holds something typed and not saved. */
  async mayDiscardEdits(): Promise<boolean> {
    if (!this.hasUnsavedEdits) return true;
    const { response } = await dialog.showMessageBox(this.open(), {
      type: 'question',
      message: 'Discard your changes?',
      detail: 'What you have typed is not saved yet.',
      buttons: ['Keep editing', 'Discard'],
      defaultId: 0,
      cancelId: 0,
    });
    if (response === 1) this.hasUnsavedEdits = false;
    return response === 1;
  }

  reload(): void {
    this.current?.webContents.reload();
  }

  private create(): BrowserWindow {
    const placement = lastPlacement();
    const window = new BrowserWindow({
      width: 1180,
      height: 760,
      ...placement?.bounds,
      minWidth: 900,
      minHeight: 600,
      title: 'Upreel',
      icon: WINDOW_ICON,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#16191a' : '#ffffff',
      webPreferences: {
        ...LOCKED_DOWN,
        preload: join(__dirname, 'preload.cjs'),
      },
    });
    this.current = window;
    void window
      .loadURL(`${APP_ORIGIN}/index.html`)
      .catch((error: unknown) => this.log.error('The page did not load', error));
    if (placement?.maximized) window.maximize();

    keepPlacement(window);
    window.on('focus', () => this.focused.emit());
    window.on('close', (event) => {
      if (!this.hasUnsavedEdits || this.quitting) return;
      event.preventDefault();
      void this.mayDiscardEdits().then((discard) => discard && this.current?.close());
    });
    window.on('closed', () => {
      this.current = undefined;
      this.forgetPage();
      this.closed.emit();
    });
    this.watchPage(window.webContents);
    this.opened.emit();
    return window;
  }

  private forgetPage(): void {
    this.listening = false;
    this.hasUnsavedEdits = false;
    this.pageEnded.emit();
  }

  private watchPage(contents: WebContents): void {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('did-navigate', () => this.forgetPage());
    contents.on('context-menu', (_event, { isEditable, selectionText }) => {
      const roles = isEditable
        ? (['undo', 'cut', 'copy', 'paste', 'selectAll'] as const)
        : (['copy'] as const);
      if (isEditable || selectionText) Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup();
    });
    // Main holds all that is saved, so the page can simply be loaded again.
    contents.on('render-process-gone', (_event, { reason }) => {
      this.forgetPage();
      this.log.error(`The window's process ended: ${reason}`);
      const pause = Date.now() - this.crashedAt < CRASH_LOOP_PAUSE ? CRASH_LOOP_PAUSE : 0;
      this.crashedAt = Date.now();
      setTimeout(() => this.reload(), pause);
    });
  }
}
