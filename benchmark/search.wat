;; A local search over a made-up school, which exists only to be timed. Any change needs a new WORKLOAD_VERSION.
;; It is one function without calls or short loops, because releases of Node differ in what they inline and unroll.
;; The build writes out the block marked "for each", once for each of a lesson's three resources.
;;
;; The memory, which school.ts fills:
;;   0 to 255       the cost of a day, by the bit mask of its busy periods
;;   from 256       16 bytes for each lesson: its time, then the addresses of its class, teacher and room
;;   after those    48 bytes for each resource: its lessons at each of 40 times, then a mask for each of 5 days
(module
  (import "school" "memory" (memory 1))

  ;; Moves and swaps lessons, undoing what costs too much. Returns a checksum of every change in cost.
  (func (export "search") (param $lessons i32) (param $steps i32) (result i32)
    (local $random i32) (local $checksum i32) (local $index i32) (local $draw i32)
    (local $first i32) (local $last i32) (local $lesson i32) (local $from i32) (local $to i32)
    (local $row i32) (local $cell i32) (local $load i32) (local $mask i32)
    (local $change i32) (local $undoing i32)
    (local.set $random (i32.const 0x2545f491))

    (loop $step
      ;; Two rounds of xorshift: one picks the lesson, the other what to do with it.
      (local.set $random (i32.xor (local.get $random) (i32.shl (local.get $random) (i32.const 13))))
      (local.set $random (i32.xor (local.get $random) (i32.shr_u (local.get $random) (i32.const 17))))
      (local.set $random (i32.xor (local.get $random) (i32.shl (local.get $random) (i32.const 5))))
      (local.set $index (i32.rem_u (i32.shr_u (local.get $random) (i32.const 1)) (local.get $lessons)))
      (local.set $random (i32.xor (local.get $random) (i32.shl (local.get $random) (i32.const 13))))
      (local.set $random (i32.xor (local.get $random) (i32.shr_u (local.get $random) (i32.const 17))))
      (local.set $random (i32.xor (local.get $random) (i32.shl (local.get $random) (i32.const 5))))
      (local.set $draw (i32.and (i32.shr_u (local.get $random) (i32.const 1)) (i32.const 0xffff)))

      ;; Either move it to any time, or swap it with one of the 30 lessons of its class.
      (local.set $first (i32.shl (local.get $index) (i32.const 4)))
      (if (i32.and (local.get $random) (i32.const 1))
        (then
          (local.set $last (local.get $first))
          (local.set $to (i32.rem_u (local.get $draw) (i32.const 40))))
        (else
          (local.set $index (i32.sub (local.get $index) (i32.rem_u (local.get $index) (i32.const 30))))
          (local.set $index (i32.add (local.get $index) (i32.rem_u (local.get $draw) (i32.const 30))))
          (local.set $last (i32.shl (local.get $index) (i32.const 4)))
          (local.set $to (i32.load offset=256 (local.get $last)))))
      (local.set $lesson (local.get $first))
      (local.set $change (i32.const 0))
      (local.set $undoing (i32.const 0))

      ;; Each pass moves one lesson, and leaves the time it came from as the next one's destination.
      (loop $move
        (local.set $from (i32.load offset=256 (local.get $lesson)))

        (;for each SLOT of 4 8 12;)
        (local.set $row (i32.load offset=256 (i32.add (local.get $lesson) (i32.const SLOT))))

        ;; Leaving a time ends a clash, which costs 12, or frees a period.
        (local.set $cell (i32.add (local.get $row) (local.get $from)))
        (local.set $load (i32.sub (i32.load8_u (local.get $cell)) (i32.const 1)))
        (i32.store8 (local.get $cell) (local.get $load))
        (if (local.get $load)
          (then (local.set $change (i32.sub (local.get $change) (i32.const 12))))
          (else
            (local.set $cell (i32.add (local.get $row) (i32.shr_u (local.get $from) (i32.const 3))))
            (local.set $mask (i32.load8_u offset=40 (local.get $cell)))
            (local.set $change (i32.sub (local.get $change) (i32.load8_u (local.get $mask))))
            (local.set $mask
              (i32.xor (local.get $mask) (i32.shl (i32.const 1) (i32.and (local.get $from) (i32.const 7)))))
            (local.set $change (i32.add (local.get $change) (i32.load8_u (local.get $mask))))
            (i32.store8 offset=40 (local.get $cell) (local.get $mask))))

        ;; Entering one does the opposite.
        (local.set $cell (i32.add (local.get $row) (local.get $to)))
        (local.set $load (i32.load8_u (local.get $cell)))
        (i32.store8 (local.get $cell) (i32.add (local.get $load) (i32.const 1)))
        (if (local.get $load)
          (then (local.set $change (i32.add (local.get $change) (i32.const 12))))
          (else
            (local.set $cell (i32.add (local.get $row) (i32.shr_u (local.get $to) (i32.const 3))))
            (local.set $mask (i32.load8_u offset=40 (local.get $cell)))
            (local.set $change (i32.sub (local.get $change) (i32.load8_u (local.get $mask))))
            (local.set $mask
              (i32.xor (local.get $mask) (i32.shl (i32.const 1) (i32.and (local.get $to) (i32.const 7)))))
            (local.set $change (i32.add (local.get $change) (i32.load8_u (local.get $mask))))
            (i32.store8 offset=40 (local.get $cell) (local.get $mask))))
        (;end;)

        (i32.store offset=256 (local.get $lesson) (local.get $to))
        (local.set $to (local.get $from))

        (if (i32.ne (local.get $lesson) (local.get $last))
          (then
            (local.set $lesson (local.get $last))
            (br $move)))

        ;; A change above a random threshold is undone by the same moves, from the last lesson to the first.
        (if (i32.eqz (local.get $undoing))
          (then
            (local.set $checksum (i32.add (i32.mul (local.get $checksum) (i32.const 31)) (local.get $change)))
            (local.set $undoing
              (i32.gt_s (local.get $change) (i32.and (i32.shr_u (local.get $random) (i32.const 28)) (i32.const 7))))
            (local.set $last (local.get $first))
            (br_if $move (local.get $undoing)))))

      (br_if $step (local.tee $steps (i32.sub (local.get $steps) (i32.const 1)))))
    (local.get $checksum)))
