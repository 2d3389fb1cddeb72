import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import type { World } from '../world';
import { header, type Call, type Handler } from './call';
import { withFault, type Fault } from './faults';
import type { LoggedRequest } from './fault-orders';
import { apiError, Refusal, type Reply } from './reply';
import { findRoute } from './routes';

const MAX_BODY_BYTES = 101 * 2 ** 20;

export interface Hooks {
  onRequest?: (request: LoggedRequest) => Fault | undefined;
  beforeReply?: (request: LoggedRequest) => void;
}

export interface Listener {
  port: number;
  /** Drops every connection and frees the port. */
  stop(): Promise<void>;
  /** Listens on the same port again. */
  resume(): Promise<void>;
}

export async function listen(world: World, wantedPort: number, hooks: Hooks): Promise<Listener> {
  // An upload may take hours, and closing an idle connection would race with its reuse.
  const server = createServer({ requestTimeout: 0, keepAliveTimeout: 0 }, (request, response) => {
    serve(world, hooks, request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else send(response, apiError(500, 'internalError', `The emulator failed: ${String(error)}`).reply);
    });
  });
  const open = async (port: number) => {
    if (!server.listening) await once(server.listen(port, '127.0.0.1'), 'listening');
  };

  await open(wantedPort);
  const address = server.address();
  if (typeof address !== 'object' || !address) throw new Error('The emulator has no TCP port');
  world.url = `http://127.0.0.1:${address.port}`;

  return {
    port: address.port,
    resume: () => open(address.port),
    async stop() {
      if (!server.listening) return;
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

async function serve(world: World, hooks: Hooks, request: IncomingMessage, response: ServerResponse) {
  const { method = 'GET', headers, socket } = request;
  const { pathname: path, searchParams: query } = new URL(request.url ?? '/', world.url);
  const route = findRoute(method, path, header({ request }, 'content-range'));
  const operation = route?.operation ?? 'unknown';
  const body = operation === 'upload.put' ? Buffer.alloc(0) : await readBody(request);
  const entry: LoggedRequest = {
    operation,
    at: world.now(),
    method,
    path,
    query: Object.fromEntries(query),
    headers,
    body: /json|urlencoded/.test(headers['content-type'] ?? '') ? body?.toString() : undefined,
  };
  const fault = hooks.onRequest?.(entry);
  entry.fault = fault?.type;

  const answer = await withFault(fault, path, request, async () => {
    if (!body) return apiError(413, 'uploadTooLarge', 'The request is too large.').reply;
    if (!route) return apiError(404, 'notFound', 'There is no such endpoint.').reply;
    const reply = await run(route.handle, { world, request, query, body, fault });
    hooks.beforeReply?.(entry);
    return reply;
  });
  if (!answer || socket.destroyed) return;
  entry.status = answer.status;
  response.setHeader('date', new Date(world.now()).toUTCString());
  send(response, answer);
}

async function run(handle: Handler, call: Call): Promise<Reply> {
  try {
    return await handle(call);
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    throw error;
  }
}

/** Gives nothing for a body that is past the limit. */
async function readBody(request: AsyncIterable<Buffer>): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MAX_BODY_BYTES ? Buffer.concat(chunks) : undefined;
}

function send(response: ServerResponse, { status, headers = {}, body }: Reply): void {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  // A client may hang up on a streamed body, which is no failure here.
  if (body instanceof Readable) pipeline(body, response, () => undefined);
  else response.end(body);
}
