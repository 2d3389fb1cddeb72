import './calendar.css';
import { ChevronLeft, ChevronRight } from 'lucide-preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../common/contract/errors';
import { useActiveAccount } from '../data/app-state';
import { api } from '../data/bridge';
import { useEvent } from '../data/events';
import { showToast } from '../data/toast-store';
import { useAnswer } from '../data/use-answer';
import { warnUnconfirmed } from '../details/unconfirmed';
import { describeRule, zoneName } from '../series/slot-words';
import { SlotsEditor } from '../series/slots-editor';
import { Button, IconButton } from '../ui/button';
import { Badge, Banner } from '../ui/feedback';
import { Toolbar, View } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { keyOf, KINDS } from './entry';
import { MonthTable } from './month-table';
import { MoveDialog, type Move } from './move-dialog';
import { describeWallTime, wallTimeOf, type WallTime } from './zone';

/** Changes to the queue come in bursts, as when many files are read. */
const BURST_MILLISECONDS = 200;

/** Months are counted from the year 0, so that the next is one more. */
const monthOf = ({ date }: WallTime) => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;

function useMonth(channelId: string, index: number) {
  const [year, month] = [Math.floor(index / 12), (index % 12) + 1];
  const answer = useAnswer(() => api.slots.calendar({ channelId, year, month }), [index], 'slots');
  const [isStale, setStale] = useState(false);
  useEffect(() => {
    if (!isStale) return undefined;
    const timer = setTimeout(() => {
      setStale(false);
      answer.askAgain();
    }, BURST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [isStale, index]);
  useEvent('library', () => setStale(true));
  // Progress comes several times a second, and moves nothing in the calendar.
  const { current: lastSeen } = useRef(new Map<string, string>());
  useEvent('uploads', ({ changed, order }) => {
    if (order) setStale(true);
    for (const { id, state, metadata } of changed) {
      const look = [state, metadata.publishAt, metadata.title].join();
      if (state !== 'uploading' || lastSeen.get(id) !== look) setStale(true);
      lastSeen.set(id, look);
    }
  });
  return {
    answer,
    name: new Date(year, month - 1).toLocaleDateString('en', { month: 'long', year: 'numeric' }),
  };
}

function Months({ channelId, timeZone }: { channelId: string; timeZone: string }) {
  const thisMonth = monthOf(wallTimeOf(Date.now(), timeZone));
  const [index, setIndex] = useState(thisMonth);
  const { answer, name } = useMonth(channelId, index);
  const [move, setMove] = useState<Move>();
  const page = useRef<HTMLDivElement>(null);
  const lastMoved = useRef<string>(undefined);

  // An entry is drawn anew in its new day, and the keyboard follows it there.
  useEffect(() => {
    if (document.activeElement !== document.body || lastMoved.current === undefined) return;
    page.current?.querySelector<HTMLElement>(`[data-entry="${CSS.escape(lastMoved.current)}"]`)?.focus();
  }, [answer.value, move]);

  function moved({ entry }: Move, to: WallTime, unconfirmed?: Problem) {
    lastMoved.current = keyOf(entry);
    setMove(undefined);
    setIndex(monthOf(to));
    if (unconfirmed) warnUnconfirmed(unconfirmed);
    else showToast(`Moved to ${describeWallTime(to)}.`);
  }

  return (
    <>
      <Toolbar>
        <IconButton icon={ChevronLeft} label="Previous month" onClick={() => setIndex(index - 1)} />
        <IconButton icon={ChevronRight} label="Next month" onClick={() => setIndex(index + 1)} />
        <Button small onClick={() => setIndex(thisMonth)}>
          Today
        </Button>
        <h2 class="calendar-title" aria-live="polite">
          {name}
        </h2>
        {Object.values(KINDS).map(({ label, ...look }) => (
          <Badge key={label} {...look}>
            {label}
          </Badge>
        ))}
      </Toolbar>
      <div ref={page} class="fill stack tight calendar-page" role="region" aria-label={name} tabIndex={0}>
        <Loaded answer={answer}>
          {(calendar) => (
            <>
              {calendar.problem && (
                <Banner tone="warning">
                  Videos that are already on YouTube are missing here. {calendar.problem.message}
                </Banner>
              )}
              <MonthTable
                channelId={channelId}
                calendar={calendar}
                onMove={(entry, to) => setMove({ entry, to })}
              />
              <p class="muted small-text">
                {calendar.days.some(({ entries }) => entries.some(({ kind }) => kind !== 'free'))
                  ? 'To move a video, drag it to a day or a free slot, or press Alt and an arrow key.'
                  : 'Nothing is scheduled for this month. A draft or video shows here once it has a time.'}{' '}
                Times are in {zoneName(calendar.timeZone)}.
              </p>
              {move && (
                <MoveDialog
                  {...move}
                  channelId={channelId}
                  calendar={calendar}
                  onMoved={(to, unconfirmed) => moved(move, to, unconfirmed)}
                  onClose={() => setMove(undefined)}
                />
              )}
            </>
          )}
        </Loaded>
      </div>
    </>
  );
}

function ChannelCalendar({ channelId }: { channelId: string }) {
  const answer = useAnswer(() => api.slots.get({ channelId }), [channelId], 'slots');
  const [editing, setEditing] = useState(false);
  const plan = answer.value;
  return (
    <View
      title="Calendar"
      subtitle={plan?.rules.map(describeRule).join(' · ')}
      actions={
        plan && (
          <Button onClick={() => setEditing(true)}>
            {plan.rules.length > 0 ? 'Edit slots' : 'Add slots'}
          </Button>
        )
      }
    >
      <Loaded answer={answer}>
        {({ timeZone }) => <Months channelId={channelId} timeZone={timeZone} />}
      </Loaded>
      {editing && plan && <SlotsEditor channelId={channelId} plan={plan} onClose={() => setEditing(false)} />}
    </View>
  );
}

export function CalendarView() {
  const channelId = useActiveAccount()?.channelId;
  return channelId === undefined ? null : <ChannelCalendar key={channelId} channelId={channelId} />;
}
