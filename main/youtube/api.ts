import type * as z from 'zod';
import type { Provider } from '../oauth/provider';
import { MINUTE, type Clock } from '../support/clock';
import { AppError, hasCode, SIGN_IN_AGAIN } from '../support/errors';
import { badResponse, parseJson, type Http, type HttpRequest, type HttpResponse } from '../support/http';
import type { ServerTime } from '../support/server-time';
import { explainApiError, tooManyFailures } from './errors';
import type { Recall } from './memory';
import { fetchPicture, type Picture } from './pictures';
import { COSTS, nextQuotaReset, type Bucket, type Quota } from './quota';

export interface Connection {
  provider: Provider;
  http: Http;
  clock: Clock;
  serverTime: Pick<ServerTime, 'now'>;
  quota: Quota;
}

/** `background` work leaves `publishing` the units that it needs. What the user waits for is `normal`. */
export type Priority = 'publishing' | 'normal' | 'background';

/** Whose calls these are. */
export interface Caller {
  /** `undefined` once the channel is signed out. */
  findClientId(): string | undefined;
  accessToken(): Promise<string>;
  /** A new token after a 401. */
  replace(refused: string): Promise<string>;
}

export interface ApiRequest extends HttpRequest {
  url: URL;
  json?: unknown;
  cost: number;
  bucket?: Bucket;
  /** Statuses besides 2xx that the caller reads itself. */
  accept?: number[];
}

const isCostly = ({ bucket, cost }: ApiRequest) => cost > (bucket === 'uploads' ? 0 : COSTS.list);

/** The reserve is free again once the queue has published, so it is worth looking before tomorrow. */
const reserved = (now: number) =>
  new AppError(
    'quota_exceeded',
    "The rest of today's quota is kept for publishing the videos that are being uploaded. This goes on after them, or when the quota is renewed at midnight Pacific Time.",
    { retryAt: Math.min(now + 15 * MINUTE, nextQuotaReset(now)) },
  );

type Query = Record<string, string | undefined>;

/** Authorized, metered requests for one channel. Aborting `signal` cancels them all. */
export class ChannelApi {
  readonly clock: Clock;
  private readonly provider: Provider;
  private readonly http: Http;
  private readonly quota: Quota;
  private readonly serverTime: Connection['serverTime'];

  constructor(
    { provider, http, clock, serverTime, quota }: Connection,
    private readonly caller: Caller,
    readonly recall: Recall,
    readonly signal?: AbortSignal,
    private readonly priority: Priority = 'normal',
  ) {
    this.provider = provider;
    this.http = (request) => http({ ...request, signal });
    this.clock = clock;
    this.quota = quota;
    this.serverTime = serverTime;
  }

  /** For judging whether a schedule has passed or is near. */
  serverNow(): number {
    return this.serverTime.now();
  }

  /** The same, before any call has been made: fetching a token tells the time. */
  async learnServerTime(): Promise<number> {
    await this.caller.accessToken();
    return this.serverNow();
  }

  /** Throws if Upreel's own estimate leaves fewer today. */
  requireUnits(cost: number): void {
    const { units, resetsAt } = this.quota.use(this.caller.findClientId() ?? '');
    if (units.used > units.limit || units.used + cost <= units.limit) return;
    throw new AppError(
      'quota_exceeded',
      "Too little is left of today's quota to give the video your changes. It is renewed at midnight Pacific Time.",
      { retryAt: resetsAt },
    );
  }

  /** Downloads a thumbnail or an avatar that a reply named. */
  picture(address: string, maxBytes: number): Promise<Picture> {
    return fetchPicture({ http: this.http, provider: this.provider }, address, maxBytes);
  }

  /** Calls that were stopped for failing too often get one more try, on the user's word alone. */
  userAsked(): void {
    const clientId = this.caller.findClientId();
    if (clientId !== undefined) this.quota.allowStoppedCalls(clientId);
  }

  url(path: string, query: Query, base: 'apiUrl' | 'uploadUrl' = 'apiUrl'): URL {
    const url = new URL(`${this.provider[base]}/${path}`);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, value);
    return url;
  }

  async read<Value>(request: ApiRequest, schema: z.ZodType<Value>): Promise<Value> {
    const value = parseJson(await this.send(request), schema);
    if (value !== undefined) return value;
    this.countFailure(request);
    throw badResponse('YouTube');
  }

  async send(request: ApiRequest): Promise<HttpResponse> {
    const token = await this.caller.accessToken();
    try {
      return await this.sendWith(token, request);
    } catch (error) {
      if (!hasCode(error, 'sign_in_required')) throw error;
    }
    const fresh = await this.caller.replace(token);
    if (typeof request.body === 'object' && !Buffer.isBuffer(request.body)) {
      // A stream cannot be sent twice; its sender asks for the offset and goes on.
      throw new AppError('connection_lost', 'The upload was interrupted while the sign-in was renewed.');
    }
    return this.sendWith(fresh, request);
  }

  private async sendWith(token: string, asked: ApiRequest) {
    const { json, cost, bucket = 'units', accept, ...request } = asked;
    const { provider, http, clock, quota } = this;
    const url = new URL(request.url);
    const headers = { ...request.headers };
    if (provider.tokenPlacement === 'query') url.searchParams.set('access_token', token);
    else headers.authorization = `Bearer ${token}`;
    if (json !== undefined) headers['content-type'] = 'application/json; charset=UTF-8';

    const clientId = this.caller.findClientId();
    if (clientId === undefined)
      throw new AppError('sign_in_required', 'The channel was signed out.', { remedy: SIGN_IN_AGAIN });
    if (isCostly(asked) && quota.isStopped(clientId, this.kindOf(asked))) throw tooManyFailures(clock.now());
    const units = bucket === 'units' ? cost : 0;
    if (this.priority === 'background' && units > 0 && quota.takesReserve(clientId, units))
      throw reserved(clock.now());

    const body = json === undefined ? request.body : JSON.stringify(json);
    const call = quota.whileUnderWay(clientId, units, http({ ...request, url, headers, body }));
    const response = await call.catch((error: unknown) => {
      // Google may have charged for it. A bad line is no reason to stop the uploads, though.
      if (bucket === 'units' && hasCode(error, 'connection_lost', 'bad_response')) this.countFailure(asked);
      throw error;
    });
    const isCharged = cost > 0 && response.status !== 401;
    if (isCharged) quota.charge(clientId, bucket, cost);

    if ((response.status >= 200 && response.status < 300) || accept?.includes(response.status)) {
      if (cost > 0) quota.setSpent(clientId, bucket, false);
      return response;
    }
    const error = explainApiError(response, clock.now());
    if (error.code === 'quota_exceeded') quota.setSpent(clientId, bucket, true);
    else if (isCharged) this.countFailure(asked);
    throw error;
  }

  private countFailure(request: ApiRequest): void {
    const clientId = this.caller.findClientId();
    if (clientId === undefined || !isCostly(request)) return;
    this.quota.countFailure(clientId, request.bucket ?? 'units', this.kindOf(request), request.cost);
  }

  /** Publishing is a kind of its own, so that a bulk edit that keeps failing does not stop it. */
  private kindOf({ method = 'GET', url }: ApiRequest): string {
    return `${method} ${url.pathname}${this.priority === 'publishing' ? ' to publish' : ''}`;
  }
}
