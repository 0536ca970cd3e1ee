;; The inner loop of the power flow. A row is 16 doubles, one for each case being solved, and every
;; argument is a byte address. Only exactly rounded operations are used, in a fixed order, so each
;; machine gives the same bits. After a change, run: node scripts/build-kernels.js
(module
  (import "host" "memory" (memory 1))

  ;; Runs the steps from $step up to $end. Each sets one row to a weighted sum of rows.
  ;; A step is {target: i32, terms: i32}, followed by that many {source: i32, weight: f64}.
  ;; If $totals is not 0, a step leaves its row alone, and adds the sum's 16 sizes to the row's total.
  (func (export "run") (param $step i32) (param $end i32) (param $totals i32)
    (local $term i32) (local $target i32) (local $row i32) (local $weight v128)
    (local $sum0 v128) (local $sum1 v128) (local $sum2 v128) (local $sum3 v128)
    (local $sum4 v128) (local $sum5 v128) (local $sum6 v128) (local $sum7 v128)
    (block $done
      (loop $steps
        (br_if $done (i32.ge_u (local.get $step) (local.get $end)))
        (local.set $target (i32.load (local.get $step)))
        (local.set $term (i32.add (local.get $step) (i32.const 8)))
        (local.set $step
          (i32.add (local.get $term) (i32.mul (i32.load offset=4 (local.get $step)) (i32.const 12))))
        (local.set $sum0 (v128.const f64x2 0 0))
        (local.set $sum1 (v128.const f64x2 0 0))
        (local.set $sum2 (v128.const f64x2 0 0))
        (local.set $sum3 (v128.const f64x2 0 0))
        (local.set $sum4 (v128.const f64x2 0 0))
        (local.set $sum5 (v128.const f64x2 0 0))
        (local.set $sum6 (v128.const f64x2 0 0))
        (local.set $sum7 (v128.const f64x2 0 0))
        (block $summed
          (loop $terms
            (br_if $summed (i32.ge_u (local.get $term) (local.get $step)))
            (local.set $row (i32.load (local.get $term)))
            (local.set $weight (v128.load64_splat offset=4 align=4 (local.get $term)))
            (local.set $sum0 (f64x2.add (local.get $sum0)
              (f64x2.mul (local.get $weight) (v128.load offset=0 (local.get $row)))))
            (local.set $sum1 (f64x2.add (local.get $sum1)
              (f64x2.mul (local.get $weight) (v128.load offset=16 (local.get $row)))))
            (local.set $sum2 (f64x2.add (local.get $sum2)
              (f64x2.mul (local.get $weight) (v128.load offset=32 (local.get $row)))))
            (local.set $sum3 (f64x2.add (local.get $sum3)
              (f64x2.mul (local.get $weight) (v128.load offset=48 (local.get $row)))))
            (local.set $sum4 (f64x2.add (local.get $sum4)
              (f64x2.mul (local.get $weight) (v128.load offset=64 (local.get $row)))))
            (local.set $sum5 (f64x2.add (local.get $sum5)
              (f64x2.mul (local.get $weight) (v128.load offset=80 (local.get $row)))))
            (local.set $sum6 (f64x2.add (local.get $sum6)
              (f64x2.mul (local.get $weight) (v128.load offset=96 (local.get $row)))))
            (local.set $sum7 (f64x2.add (local.get $sum7)
              (f64x2.mul (local.get $weight) (v128.load offset=112 (local.get $row)))))
            (local.set $term (i32.add (local.get $term) (i32.const 12)))
            (br $terms)))
        (if (i32.eqz (local.get $totals))
          (then
            (v128.store offset=0 (local.get $target) (local.get $sum0))
            (v128.store offset=16 (local.get $target) (local.get $sum1))
            (v128.store offset=32 (local.get $target) (local.get $sum2))
            (v128.store offset=48 (local.get $target) (local.get $sum3))
            (v128.store offset=64 (local.get $target) (local.get $sum4))
            (v128.store offset=80 (local.get $target) (local.get $sum5))
            (v128.store offset=96 (local.get $target) (local.get $sum6))
            (v128.store offset=112 (local.get $target) (local.get $sum7))
            (br $steps)))
        (f64x2.abs (local.get $sum0))
        (f64x2.abs (local.get $sum1)) (f64x2.add)
        (f64x2.abs (local.get $sum2)) (f64x2.add)
        (f64x2.abs (local.get $sum3)) (f64x2.add)
        (f64x2.abs (local.get $sum4)) (f64x2.add)
        (f64x2.abs (local.get $sum5)) (f64x2.add)
        (f64x2.abs (local.get $sum6)) (f64x2.add)
        (f64x2.abs (local.get $sum7)) (f64x2.add)
        (local.set $sum0)
        ;; A row takes 128 bytes and its total 8.
        (local.set $target (i32.add (local.get $totals) (i32.shr_u (local.get $target) (i32.const 4))))
        (f64.store (local.get $target)
          (f64.add (f64.load (local.get $target))
            (f64.add (f64x2.extract_lane 0 (local.get $sum0)) (f64x2.extract_lane 1 (local.get $sum0)))))
        (br $steps)))))
