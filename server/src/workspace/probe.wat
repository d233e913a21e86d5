;; The two loops that see every byte of a project, sixteen bytes at a time. scanner.ts lays out the memory.
(module
  (memory (export "memory") 8)

  ;; Finds the next place that fits a probe, and leaves at address 96 which probes fit, as 64 bits.
  ;; The result is `end` or more when there is none. It reads up to 21 bytes past `end`.
  ;;
  ;; First, the probes share eight bits. At each of three positions, a byte's low and high half each look up the
  ;; bits that allow it, in six tables of sixteen entries at address 0. A place that passes is then tested
  ;; exactly, in six tables of 256 entries at address 128, one for each position.
  (func (export "next") (param $at i32) (param $end i32) (result i32)
    (local $first v128) (local $second v128) (local $third v128) (local $low v128)
    (local $leads i32) (local $place i32) (local $fits i64)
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
      (local.set $leads (i8x16.bitmask (i8x16.ne (v128.const i64x2 0 0))))

      (block $none
        (loop $lead
          (br_if $none (i32.eqz (local.get $leads)))
          (local.set $place (i32.add (local.get $at) (i32.ctz (local.get $leads))))
          (i64.load offset=128 (i32.shl (i32.load8_u (local.get $place)) (i32.const 3)))
          (i64.and (i64.load offset=2176 (i32.shl (i32.load8_u offset=1 (local.get $place)) (i32.const 3))))
          (i64.and (i64.load offset=4224 (i32.shl (i32.load8_u offset=2 (local.get $place)) (i32.const 3))))
          (i64.and (i64.load offset=6272 (i32.shl (i32.load8_u offset=3 (local.get $place)) (i32.const 3))))
          (i64.and (i64.load offset=8320 (i32.shl (i32.load8_u offset=4 (local.get $place)) (i32.const 3))))
          (i64.and (i64.load offset=10368 (i32.shl (i32.load8_u offset=5 (local.get $place)) (i32.const 3))))
          (if (i64.ne (local.tee $fits) (i64.const 0))
            (then
              (i64.store (i32.const 96) (local.get $fits))
              (return (local.get $place))))
          (local.set $leads (i32.and (local.get $leads) (i32.sub (local.get $leads) (i32.const 1))))
          (br $lead)))
      (br_if $sixteen (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $at))

  (func $macroBits (param $bits i32) (result i32)
    (i32.shl (i32.const 1) (i32.shr_u (local.get $bits) (i32.const 27)))
    (i32.or (i32.shl (i32.const 1) (i32.shr_u (local.get $bits) (i32.const 22))))
    (i32.or (i32.shl (i32.const 1) (i32.shr_u (local.get $bits) (i32.const 17))))
    (i32.or (i32.shl (i32.const 1) (i32.shr_u (local.get $bits) (i32.const 12)))))

  ;; For each name that starts before `end`, sets four bits in one 32-bit slot of the filter. The hash takes in the
  ;; name's length up to 32, and the first and last eight of those bytes. The result is the last name's slot before
  ;; masking. A name after `define` or `undef` sets four more bits, and so does the first if `isMacro` is 1.
  ;; It reads up to 96 bytes past `end`.
  (func (export "index") (param $at i32) (param $end i32) (param $filter i32) (param $slotMask i32)
    (param $isMacro i32) (result i32)
    (local $this i64) (local $following i64) (local $inWord i64) (local $carry i32) (local $starts i32)
    (local $offset i32) (local $length i32) (local $word i32) (local $hash i64) (local $slot i32) (local $bits i32)
    (local $isDirective i32) (local $half i64) (local $bytes v128) (local $letters v128)
    ;; The first round has no block before it, and only looks ahead.
    (local.set $at (i32.sub (local.get $at) (i32.const 32)))
    (loop $block
      (local.set $this (local.get $following))

      ;; Which of the next 32 bytes are letters, digits or `_`, and in the high half, which are no digits.
      (local.set $following (local.tee $half (i64.const 0)))
      (loop $halves
        (local.set $bytes (v128.load offset=32 (i32.add (local.get $at) (i32.wrap_i64 (local.get $half)))))
        (local.set $letters
          (v128.or
            (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 95)))
            (i8x16.lt_s
              (i8x16.add (v128.or (local.get $bytes) (i8x16.splat (i32.const 32))) (i8x16.splat (i32.const 31)))
              (i8x16.splat (i32.const -102)))))
        (i8x16.lt_s (i8x16.add (local.get $bytes) (i8x16.splat (i32.const 80))) (i8x16.splat (i32.const -118)))
        (i64.extend_i32_u (i8x16.bitmask (v128.or (local.get $letters))))
        (i64.or (i64.shl (i64.extend_i32_u (i8x16.bitmask (local.get $letters))) (i64.const 32)))
        (local.set $following (i64.or (i64.shl (local.get $half)) (local.get $following)))
        (br_if $halves (i64.eq (local.tee $half (i64.add (local.get $half) (i64.const 16))) (i64.const 16))))

      (local.set $inWord
        (i64.or (i64.and (local.get $this) (i64.const 0xffffffff)) (i64.shl (local.get $following) (i64.const 32))))
      (local.set $starts
        (i32.and
          (i32.wrap_i64 (i64.shr_u (local.get $this) (i64.const 32)))
          (i32.xor (i32.or (i32.shl (i32.wrap_i64 (local.get $this)) (i32.const 1)) (local.get $carry)) (i32.const -1))))
      (local.set $carry (i32.shr_u (i32.wrap_i64 (local.get $this)) (i32.const 31)))
      (block $none
        (loop $name
          (br_if $none (i32.eqz (local.get $starts)))
          (local.set $word (i32.add (local.get $at) (local.tee $offset (i32.ctz (local.get $starts)))))
          (local.set $length
            (i32.ctz (i32.xor
              (i32.wrap_i64 (i64.shr_u (local.get $inWord) (i64.extend_i32_u (local.get $offset))))
              (i32.const -1))))

          ;; A short name is shifted so that the bytes after it fall out, and has no tail.
          (i64.shl
            (i64.load (local.get $word))
            (i64.extend_i32_u (select
              (i32.sub (i32.const 64) (i32.shl (local.get $length) (i32.const 3)))
              (i32.const 0)
              (i32.lt_u (local.get $length) (i32.const 8)))))
          (i64.add (i64.mul
            (select
              (i64.load (i32.sub (i32.add (local.get $word) (local.get $length)) (i32.const 8)))
              (i64.const 0)
              (i32.gt_u (local.get $length) (i32.const 8)))
            (i64.const 0x9e3779b97f4a7c15)))
          (local.set $hash (i64.add (i64.extend_i32_u (local.get $length))))
          (local.set $isDirective
            (i32.or
              (i64.eq (local.get $hash) (i64.const 0x656e696665640006))
              (i64.eq (local.get $hash) (i64.const 0x6665646e75000005))))
          (local.set $hash
            (i64.mul
              (i64.xor (local.get $hash) (i64.shr_u (local.get $hash) (i64.const 35)))
              (i64.const 0xbf58476d1ce4e5b9)))

          (local.set $slot (i32.wrap_i64 (i64.shr_u (local.get $hash) (i64.const 48))))
          (local.set $bits (i32.wrap_i64 (i64.shr_u (local.get $hash) (i64.const 28))))
          (local.tee $word
            (i32.add (local.get $filter) (i32.shl (i32.and (local.get $slot) (local.get $slotMask)) (i32.const 2))))
          (i32.load (local.get $word))
          (i32.or (i32.shl (i32.const 1) (local.get $bits)))
          (i32.or (i32.shl (i32.const 1) (i32.shr_u (local.get $bits) (i32.const 5))))
          (i32.or (i32.shl (i32.const 1) (i32.shr_u (local.get $bits) (i32.const 10))))
          (i32.or (i32.shl (i32.const 1) (i32.shr_u (local.get $bits) (i32.const 15))))
          (i32.or
            (if (result i32) (local.get $isMacro)
              (then (call $macroBits (i32.mul (local.get $bits) (i32.const 0x9e3779b1))))
              (else (i32.const 0))))
          (i32.store)
          (local.set $isMacro (local.get $isDirective))
          (local.set $starts (i32.and (local.get $starts) (i32.sub (local.get $starts) (i32.const 1))))
          (br $name)))
      (br_if $block (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
    (local.get $slot))
)
