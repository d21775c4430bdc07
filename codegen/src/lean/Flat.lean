/-! ## The flat form -/

/-- The monomial in the variables from X_i on, of which there are n. -/
def monomialPoly (i : Nat) : Nat → List Nat → Poly
  | n + 1, m :: ms => m.repeat (Poly.mulX i) (monomialPoly (i + 1) n ms)
  | _, _ => .one

/-- The polynomial in d variables with these terms. -/
def flatPoly (d : Nat) (terms : List (Int × List Nat)) : Poly :=
  terms.foldr (fun (c, ms) rest => ((monomialPoly 0 d ms).scale c).add rest) .zero

theorem eval_monomialPoly {x : Nat → R} (ss : List R) (ms : List Nat) (i : Nat)
    (hx : ∀ j, x (i + j) = ss.getD j 0) : (monomialPoly i ss.length ms).eval x = monomial ss ms := by
  induction ss generalizing ms i with
  | nil => simp [monomialPoly, monomial]
  | cons s ss ih =>
    cases ms with
    | nil => simp [monomialPoly, monomial]
    | cons m ms =>
      have first : x i = s := hx 0
      rw [List.length_cons, monomialPoly, monomial,
        ← ih ms (i + 1) fun j => by rw [Nat.add_right_comm]; exact hx (j + 1)]
      clear ih hx
      induction m with
      | zero => simp only [Nat.repeat]; grind
      | succ m ih => simp only [Nat.repeat, Poly.eval_mulX, ih, first, Semiring.pow_succ]; grind

theorem eval_flatPoly (ss : List R) (terms : List (Int × List Nat)) :
    (flatPoly ss.length terms).eval (ss.getD · 0) = evaluate ss terms := by
  induction terms with
  | nil => exact Poly.eval_zero
  | cons term terms ih =>
    simp only [flatPoly, evaluate, List.foldr_cons, Poly.eval_add, Poly.eval_scale] at ih ⊢
    rw [ih, eval_monomialPoly ss _ 0 (by simp)]

theorem flat_correct {m d : Nat} {polynomials : List (List (Int × List Nat))} {xs : List R}
    (length : xs.length = d)
    (check : polynomials.length = d ∧ appliesG m d (.one :: polynomials.map (flatPoly d))) :
    polynomials.map (evaluate (sums xs)) = sums (xs.map (G m)) := by
  subst length
  have values := valuesAt_of_appliesG check.2 fun j _ => sums_getD xs j
  have count : (sums xs).length = xs.length := by simp [sums]
  refine eq_sums (by simp [check.1]) fun j _ => ?_
  rw [← values, valuesAt_cons_succ, valuesAt_eq_getD, ← count]
  simp only [List.map_map, Function.comp_def, eval_flatPoly]
