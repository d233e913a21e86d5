;; Finds the next place where three bytes in a row fit one of eight probes, sixteen places at a time.
;; Each probe is one bit. At each of the three positions, a byte's low and high half each look up the
;; probes that allow it, in a table of sixteen entries. trigger-search.ts puts the six tables at address 0.
(module
  (memory (export "memory") 2)

  ;; The result is `end` or more when there is no such place. It reads up to 17 bytes past `end`.
  (func (export "next") (param $at i32) (param $end i32) (result i32)
    (local $first v128) (local $second v128) (local $third v128) (local $low v128) (local $fits v128)
    (local.set $low (i8x16.splat (i32.const 15)))
    (loop $sixteen
      (local.set $first (v128.load (local.get $at)))
      (local.set $second (v128.load offset=1 (local.get $at)))
      (local.set $third (v128.load offset=2 (local.get $at)))

      (i8x16.swizzle (v128.load (i32.const 0)) (v128.and (local.get $first) (local.get $low)))
      (v128.and (i8x16.swizzle (v128.load (i32.const 16)) (i8x16.shr_u (local.get $first) (i32.const 4))))
      (v128.and (i8x16.swizzle (v128.load (i32.const 32)) (v128.and (local.get $second) (local.get $low))))
      (v128.and (i8x16.swizzle (v128.load (i32.const 48)) (i8x16.shr_u (local.get $second) (i32.const 4))))
      (v128.and (i8x16.swizzle (v128.load (i32.const 64)) (v128.and (local.get $third) (local.get $low))))
      (v128.and (i8x16.swizzle (v128.load (i32.const 80)) (i8x16.shr_u (local.get $third) (i32.const 4))))
      (local.set $fits)

      (if (v128.any_true (local.get $fits))
        (then
          (return (i32.add (local.get $at)
            (i32.ctz (i8x16.bitmask (i8x16.ne (local.get $fits) (v128.const i64x2 0 0))))))))
      (br_if $sixteen (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $at))
)
