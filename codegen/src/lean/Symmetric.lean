/-! ## Polynomials in the sums that apply G_m to each root

Let X_0, …, X_(n−1) stand for the sums of n roots. Polynomials in them are checked one root at a
time: another root y turns the sums e_j into e_j + y·e_(j−1), and must turn the results likewise,
with G_m(y) in place of y. -/

@[simp] theorem esym_zero (xs : List R) : esym xs 0 = 1 := by cases xs <;> rfl

theorem esym_of_length_lt : ∀ (xs : List R) (j : Nat), xs.length < j → esym xs j = 0
  | [], _ + 1, _ => rfl
  | x :: xs, j + 1, h => by
    rw [List.length_cons] at h
    rw [esym, esym_of_length_lt xs (j + 1) (by omega), esym_of_length_lt xs j (by omega)]
    grind

theorem sums_getD (xs : List R) (j : Nat) : (sums xs).getD j 0 = esym xs (j + 1) := by
  by_cases h : j < xs.length
  · simp [sums, h]
  · simp [sums, h, esym_of_length_lt xs (j + 1) (by omega)]

/-- The j-th sum of n roots. -/
def sumOfRoots (n : Nat) : Nat → Poly
  | 0 => .one
  | j + 1 => if j < n then .X j else .zero

/-- What X_j becomes when the root X_n joins n others. -/
def withNewRoot (n j : Nat) : Poly :=
  if j ≤ n then (sumOfRoots n (j + 1)).add ((Poly.X n).mul (sumOfRoots n j)) else .X j

/-- The results for n roots, guessed from those for n + 1 by taking the last root as 0. -/
def withoutLastRoot (m n : Nat) (results : List Poly) : List Poly :=
  let atZero := results.map (·.subst fun j => if j = n then .zero else .X j)
  (atZero.scanl (fun last e => e.add ((Poly.zero.chebyshev m).1.mul last).neg) .zero).tail

/-- Whether `results` are the sums, from the 0-th on, of the G_m of n roots. -/
def appliesG (m : Nat) : Nat → List Poly → Bool
  | 0, results => allEqual results [.one]
  | n + 1, results =>
    let fewer := withoutLastRoot m n results
    appliesG m n fewer &&
      allEqual (results.map (·.subst (withNewRoot n)))
        (addMultiple ((Poly.X n).chebyshev m).1 (.zero :: fewer) fewer)

theorem valuesAt_of_appliesG {m : Nat} {xs : List R} {results : List Poly} {x : Nat → R}
    (check : appliesG m xs.length results) (hx : ∀ j < xs.length, x j = esym xs (j + 1)) :
    valuesAt x results = esym (xs.map (G m)) := by
  induction xs generalizing results x with
  | nil =>
    rw [valuesAt_of_allEqual check]
    funext j
    cases j <;> simp [esym]
  | cons y ys ih =>
    rw [List.length_cons, appliesG, Bool.and_eq_true] at check
    -- The point that stands for the sums of `ys`, and for the root y.
    let x' (j : Nat) := if j < ys.length then esym ys (j + 1) else if j = ys.length then y else x j
    have root : x' ys.length = y := by simp [x']
    have old (j) : (sumOfRoots ys.length j).eval x' = esym ys j := by
      cases j with
      | zero => simp [sumOfRoots]
      | succ j =>
        by_cases h : j < ys.length
        · simp [sumOfRoots, h, x']
        · simp [sumOfRoots, h, esym_of_length_lt ys (j + 1) (by omega)]
    have new (j) : (withNewRoot ys.length j).eval x' = x j := by
      by_cases h : j ≤ ys.length
      · simp [withNewRoot, h, old, root, hx j (Nat.lt_succ_of_le h), esym]
      · simp only [withNewRoot, h, if_false, Poly.eval_X, x']; grind
    have fewer := ih (x := x') check.1 fun j h => if_pos h
    have substituted : valuesAt x' (results.map (·.subst (withNewRoot ys.length))) =
        valuesAt x results := by
      funext j
      simp only [valuesAt_eq_getD, List.map_map, Function.comp_def, Poly.eval_subst, new]
    rw [← substituted, valuesAt_of_allEqual check.2]
    funext j
    rw [valuesAt_addMultiple, (Poly.eval_chebyshev _ _).1, Poly.eval_X, root, List.map_cons]
    cases j <;> simp only [valuesAt_cons_zero, valuesAt_cons_succ, fewer, esym, esym_zero,
      Poly.eval_zero] <;> clear check ih hx old new fewer substituted root <;> grind

/-- A list is the sums of `ys` if it has their number and, after a 1, their values. -/
theorem eq_sums {ss ys : List R} (length : ss.length = ys.length)
    (values : ∀ j < ys.length, ss.getD j 0 = esym ys (j + 1)) : ss = sums ys := by
  refine List.ext_getElem (by simp [sums, length]) fun j h _ => ?_
  simpa [sums, h] using values j (length ▸ h)
