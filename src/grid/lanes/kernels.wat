;; The inner loops of the power flow. A row is 16 doubles, one for each case being solved, and every
;; argument is a byte address. Only exactly rounded operations are used, in a fixed order, so each
;; machine gives the same bits. After a change, run: node scripts/build-kernels.js
(module
  (import "host" "memory" (memory 1))

  ;; Runs the steps from $step up to $end. Each sets one row to a weighted sum of rows.
  ;; A step is {target: i32, terms: i32}, followed by that many {source: i32, weight: f64}.
  (func (export "run") (param $step i32) (param $end i32)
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
        (local.set $row (local.get $target))
        (v128.store offset=0 (local.get $row) (local.get $sum0))
        (v128.store offset=16 (local.get $row) (local.get $sum1))
        (v128.store offset=32 (local.get $row) (local.get $sum2))
        (v128.store offset=48 (local.get $row) (local.get $sum3))
        (v128.store offset=64 (local.get $row) (local.get $sum4))
        (v128.store offset=80 (local.get $row) (local.get $sum5))
        (v128.store offset=96 (local.get $row) (local.get $sum6))
        (v128.store offset=112 (local.get $row) (local.get $sum7))
        (br $steps))))

  ;; For each row from $row up to $end, adds the sizes of its 16 values to the next double at $total.
  (func (export "addSizes") (param $row i32) (param $end i32) (param $total i32)
    (local $sum v128)
    (block $done
      (loop $rows
        (br_if $done (i32.ge_u (local.get $row) (local.get $end)))
        (f64x2.abs (v128.load offset=0 (local.get $row)))
        (f64x2.abs (v128.load offset=16 (local.get $row))) (f64x2.add)
        (f64x2.abs (v128.load offset=32 (local.get $row))) (f64x2.add)
        (f64x2.abs (v128.load offset=48 (local.get $row))) (f64x2.add)
        (f64x2.abs (v128.load offset=64 (local.get $row))) (f64x2.add)
        (f64x2.abs (v128.load offset=80 (local.get $row))) (f64x2.add)
        (f64x2.abs (v128.load offset=96 (local.get $row))) (f64x2.add)
        (f64x2.abs (v128.load offset=112 (local.get $row))) (f64x2.add)
        (local.set $sum)
        (f64.store (local.get $total)
          (f64.add (f64.load (local.get $total))
            (f64.add (f64x2.extract_lane 0 (local.get $sum)) (f64x2.extract_lane 1 (local.get $sum)))))
        (local.set $row (i32.add (local.get $row) (i32.const 128)))
        (local.set $total (i32.add (local.get $total) (i32.const 8)))
        (br $rows)))))
