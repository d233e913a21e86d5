// What beside its trusted readers can see the characters of a string.

export interface Exposure {
  /** Something but the trusted readers can see it, or we cannot prove that nothing can. */
  isSeen: boolean;
  /** Code reads or writes characters by their place. */
  needsPositions: boolean;
  /** Code overwrites some of its characters. */
  isPatched: boolean;
  /** The size of the smallest buffer that it is copied into. */
  room: number;
}

export const UNSEEN: Exposure = { isSeen: false, needsPositions: false, isPatched: false, room: Infinity };

export function bothExposures(a: Exposure, b: Exposure): Exposure {
  return {
    isSeen: a.isSeen || b.isSeen,
    needsPositions: a.needsPositions || b.needsPositions,
    isPatched: a.isPatched || b.isPatched,
    room: Math.min(a.room, b.room),
  };
}
