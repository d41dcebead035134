// The API's objects, as far as the page uses them. openapi.yaml specifies them.

/**
 * @typedef {object} Track
 * @property {string} id
 * @property {string | null} title
 * @property {string | null} artist
 * @property {string | null} album
 * @property {string | null} label
 * @property {string | null} isrc
 * @property {string | null} owner
 * @property {string | null} kind
 * @property {number} durationSeconds
 * @property {string | null} composer
 * @property {string | null} publisher
 * @property {string | null} iswc
 * @property {string | null} cart
 * @property {string | null} cut
 */

/**
 * @typedef {object} Play
 * @property {string} id
 * @property {string} station
 * @property {Track} track
 * @property {string} start
 * @property {string | null} end
 * @property {number} offsetSeconds
 * @property {number} matchedSeconds
 * @property {number} coverage
 * @property {number} speed
 * @property {number} pitch
 * @property {number} confidence
 * @property {boolean} masked
 * @property {string[]} alternatives
 * @property {number[]} strength
 * @property {string | null} streamTitle
 * @property {boolean} rescanned
 * @property {true} [byHand]
 * @property {string} [setAside]
 * @property {Span[]} [differences]
 * @property {boolean} rejected
 * @property {"look-alike" | "doubtful" | "reviewed"} [rejectedAs]
 * @property {string | null} note
 * @property {string | null} reviewed
 */

/**
 * @typedef {object} Station
 * @property {string} id
 * @property {string | null} name
 * @property {string | null} url
 * @property {"connecting" | "up" | "dead-air" | "down" | "recorded" | "removed"} state
 * @property {string | null} since
 * @property {string | null} reason
 * @property {Play[]} onAir
 * @property {string | null} zone
 * @property {string | null} country
 * @property {string[]} tags
 */

/**
 * @template Of
 * @typedef {{of: Of, plays: number, seconds: number}} Total
 */

/**
 * @typedef {object} Airplay
 * @property {string} from
 * @property {string} to
 * @property {"hour" | "day" | "month"} by
 * @property {number} plays
 * @property {number} seconds
 * @property {number} distinctTracks
 * @property {Total<string>[]} series
 * @property {Total<string>[]} stations
 * @property {Total<Track>[]} tracks
 * @property {Total<string>[]} owners
 */

/** @typedef {{start: string, end: string}} Span */
/** @typedef {{from: string, to: string, plays: Play[], unidentified: Span[], deadAir: Span[], gaps: Span[]}} Timeline */
/** @typedef {{plays: Play[], next: string | null}} PlayPage */
/** @typedef {{from: string | null, bytes: number, maxBytes: number, maxSeconds: number}} Kept */
/**
 * @typedef {Kept & {to: string | null, stations: number, expectedSeconds: number, evidence: Kept,
 *   diskLow: string | null}} Reach
 */
/** @typedef {{access: "none" | "read" | "admin", tokenRequired: boolean, maxUploadBytes: number}} Session */

/**
 * What a view is drawn from.
 * @typedef {object} Visit
 * @property {string} id the address's part after the section
 * @property {Record<string, string>} query
 * @property {Session} session
 * @property {boolean} admin
 * @property {Station[]} stations as they were when the view was opened
 * @property {AbortSignal} left fires when the view is left
 */

export {};
