/** Who may use the channel. Any site that is open can reach localhost, and with `--host` so can the network. */
import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { isIP } from 'node:net'

export interface Trust {
  token: string
  /** As Vite's `server.allowedHosts`: names, `.suffixes`, or true for any. */
  allowedHosts: readonly string[] | true
}

export type Refusal = 'host' | 'origin' | 'token'

export const REFUSALS: Record<Refusal, string> = {
  host: 'This host name is not allowed. Add it to server.allowedHosts in the Vite config.',
  origin: 'Another site may not use Treeline’s channel.',
  token: 'From another machine, use the address with a token that the server printed.',
}

export const newToken = (): string => randomBytes(18).toString('base64url')

const isLoopback = (address = ''): boolean =>
  /^(::1|(::ffff:)?127(\.\d{1,3}){3})$/i.test(address.trim())

/** No one else's DNS can point these names at this machine. */
const isOwnName = (name: string): boolean =>
  name === 'localhost' || name.endsWith('.localhost') || isIP(name.replace(/^\[|\]$/g, '')) > 0

const isListed = (name: string, allowed: readonly string[]): boolean =>
  allowed.some((each) => (each[0] === '.' ? `.${name}`.endsWith(each) : name === each))

function hostOf({ headers }: IncomingMessage): { name: string; host: string } | undefined {
  const host = String(headers.host ?? headers[':authority'] ?? '').toLowerCase()
  const name = /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/.exec(host)?.[1]
  return name === undefined ? undefined : { name, host }
}

/** A proxy or a tunnel connects from loopback, and says in a header whom it speaks for. */
function isLocal({ socket, headers }: IncomingMessage): boolean {
  const clients = [headers['x-forwarded-for'], headers['x-real-ip']].flatMap((header) =>
    header === undefined ? [] : String(header).split(','),
  )
  return !headers.forwarded && [socket.remoteAddress, ...clients].every(isLoopback)
}

function isOwnOrigin({ headers, socket }: IncomingMessage, host: string): boolean {
  if (headers.origin === undefined) return true
  // A proxy may end TLS, so a plain socket does not rule out an https page.
  const schemes = 'encrypted' in socket ? ['https'] : ['http', 'https']
  return schemes.some((scheme) => headers.origin === `${scheme}://${host}`)
}

function hasToken(request: IncomingMessage, token: string): boolean {
  const given = Buffer.from(new URLSearchParams(request.url?.split('?')[1]).get('token') ?? '')
  const wanted = Buffer.from(token)
  return given.length === wanted.length && timingSafeEqual(given, wanted)
}

/** Why a request is refused, or undefined if it may pass. */
export function refusalOf(request: IncomingMessage, trust: Trust): Refusal | undefined {
  const { allowedHosts, token } = trust
  const at = hostOf(request)
  if (!at) return 'host'
  // Under https the certificate vouches for the name, so Vite allows any.
  const isKnown =
    'encrypted' in request.socket ||
    isOwnName(at.name) ||
    (allowedHosts !== true && isListed(at.name, allowedHosts))
  if (!isKnown && allowedHosts !== true) return 'host'
  if (!isOwnOrigin(request, at.host)) return 'origin'
  // A browser sends no Origin for an image or a script. A link to the panel may be anywhere.
  const { 'sec-fetch-site': site = 'none', 'sec-fetch-dest': use } = request.headers
  const isLink = request.method === 'GET' && use === 'document'
  if (site !== 'none' && site !== 'same-origin' && !isLink) return 'origin'
  if (!(isKnown && isLocal(request)) && !hasToken(request, token)) return 'token'
}
