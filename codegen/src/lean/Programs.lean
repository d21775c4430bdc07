/-! ## A program, multiplied out

Each value of a program is a polynomial in the d inputs. Where that polynomial would be too long,
some values are declared `free`: they count as variables, whatever they were computed from.

The variable X_i stands for an input itself, and for any other value over the least common multiple
of the divisors. That keeps each division of the polynomials exact over the integers. -/

def commonDivisor (program : List Line) : Nat := program.foldr (fun line => line.divisor.lcm) 1

/-- The value with the number i, as a variable. -/
def asVariable (d : Nat) (unit : Nat) (i : Nat) : Poly :=
  if i < d then .X i else (Poly.X i).scale unit

def Line.numeratorPoly (line : Line) (v : Nat → Poly) : Poly :=
  line.products.foldr (fun (c, a, b) rest => (((v a).scale c).mul (v b)).add rest)
    (line.multiples.foldr (fun (c, a) rest => ((v a).scale c).add rest) (.const line.constant))

/-- Divides each coefficient by k, and drops the remainder. -/
def Poly.divide (k : Int) : Poly → Poly
  | const c => const (c / k)
  | node i a b => join i (divide k a) (divide k b)

/-- p/k if that is exact, and else the `fallback`. -/
def Poly.divideOr (p : Poly) (k : Nat) (fallback : Poly) : Poly :=
  if k = 1 then p else if ((p.divide k).scale k).equals p then p.divide k else fallback

/-- Like `run`, on polynomials. The kernel computes only those that are looked at. -/
def runPolys (free : List Nat) (var : Nat → Poly) (next : Nat) (polys : List Poly) :
    List Line → List Poly
  | [] => polys
  | line :: lines =>
    let poly := if next ∈ free then var next
      else (line.numeratorPoly (polys.getD · .zero)).divideOr line.divisor (var next)
    runPolys free var (next + 1) (polys ++ [poly]) lines

/-- The polynomial for the value with the number i, of a program with d inputs. -/
def expand (program : List Line) (d : Nat) (free : List Nat) (i : Nat) : Poly :=
  let var := asVariable d (commonDivisor program)
  (runPolys free var d ((List.range d).map var) program).getD i .zero

/-- The natural number k is a unit of R. -/
def IsUnit (R : Type) [CommRing R] (k : Nat) : Prop := ∃ u : R, k * u = 1

theorem IsUnit.of_dvd {k n : Nat} (h : k ∣ n) : IsUnit R n → IsUnit R k := by
  obtain ⟨c, rfl⟩ := h
  exact fun ⟨u, hu⟩ => ⟨c * u, by rw [← hu, Semiring.natCast_mul, Semiring.mul_assoc]⟩

theorem IsUnit.lcm {a b : Nat} : IsUnit R a → IsUnit R b → IsUnit R (a.lcm b) :=
  fun ⟨u, hu⟩ ⟨v, hv⟩ => .of_dvd (Nat.lcm_dvd_mul a b) ⟨u * v, by
    rw [Semiring.natCast_mul]; generalize (a : R) = a, (b : R) = b at hu hv ⊢; grind⟩

theorem Line.eval_numeratorPoly {x : Nat → R} (line : Line) (v : Nat → Poly) :
    (line.numeratorPoly v).eval x = line.numerator fun i => (v i).eval x := by
  unfold numeratorPoly numerator
  induction line.products with
  | nil => induction line.multiples <;> simp_all
  | cons _ _ ih => simp_all

theorem Poly.eval_divideOr {x : Nat → R} {p fallback : Poly} {k : Nat} {u : R} (unit : k * u = 1)
    (h : fallback.eval x = p.eval x * u) : (p.divideOr k fallback).eval x = p.eval x * u := by
  unfold divideOr
  split
  · subst k; rw [Semiring.natCast_one] at unit; grind
  · split
    next exact =>
      rw [← eval_of_equals exact, eval_scale, Ring.intCast_natCast]
      generalize (k : R) = k' at unit ⊢
      clear h exact; grind
    next => exact h

theorem run_getD_of_lt (inverse : Nat → R) (lines : List Line) (values : List R) {i : Nat}
    (h : i < values.length) : (run inverse values lines).getD i 0 = values.getD i 0 := by
  induction lines generalizing values with
  | nil => rfl
  | cons line lines ih =>
    rw [run, ih _ (by simp; omega)]
    simp [List.getElem?_append_left h]

theorem eval_runPolys {x inverse : Nat → R} {var : Nat → Poly} (free : List Nat)
    (lines : List Line) (polys : List Poly)
    (units : ∀ line ∈ lines, line.divisor * inverse line.divisor = 1)
    (hvar : ∀ i, (var i).eval x = (run inverse (polys.map (·.eval x)) lines).getD i 0) :
    (runPolys free var polys.length polys lines).map (·.eval x) =
      run inverse (polys.map (·.eval x)) lines := by
  induction lines generalizing polys with
  | nil => rfl
  | cons line lines ih =>
    have numerator : line.numerator ((polys.map (·.eval x)).getD · 0) =
        (line.numeratorPoly (polys.getD · .zero)).eval x := by
      simp only [Line.eval_numeratorPoly, ← valuesAt_eq_getD, valuesAt]
    rw [run, numerator] at hvar ⊢
    rw [runPolys]
    generalize line.numeratorPoly _ = p at hvar ⊢
    have own : (var polys.length).eval x = p.eval x * inverse line.divisor := by
      rw [hvar, run_getD_of_lt _ _ _ (by simp)]; simp
    generalize h : (if polys.length ∈ free then var polys.length else _) = poly
    have value : poly.eval x = p.eval x * inverse line.divisor := by
      rw [← h]; split
      · exact own
      · exact Poly.eval_divideOr (units line (by simp)) own
    have rest := ih (polys ++ [poly]) fun l h => units l (by simp [h])
    simp only [List.map_append, List.map_singleton, value, List.length_append] at rest
    exact rest hvar

/-- A run of `program` on the sums of d roots, in a ring where its divisors are units. -/
structure Run (R : Type) [CommRing R] (program : List Line) (d : Nat) where
  inverse : Nat → R
  units : ∀ line ∈ program, line.divisor * inverse line.divisor = 1
  roots : List R
  length : roots.length = d

theorem units_of_divisors {program : List Line} {divisors : List Nat} {inverse : Nat → R}
    (units : ∀ k ∈ divisors, k * inverse k = 1) (check : ∀ line ∈ program, line.divisor ∈ divisors) :
    ∀ line ∈ program, line.divisor * inverse line.divisor = 1 :=
  fun line h => units _ (check line h)

namespace Run
variable {program : List Line} {d : Nat} (r : Run R program d)

/-- The value with the number i. -/
def value (i : Nat) : R := (run r.inverse (sums r.roots) program).getD i 0

include r in
theorem isUnit : IsUnit R (commonDivisor program) := by
  have units := r.units
  generalize r.inverse = inverse at units
  clear r
  induction program with
  | nil => exact ⟨1, by simp only [commonDivisor, List.foldr_nil, Semiring.natCast_one]; grind⟩
  | cons line lines ih =>
    exact .lcm ⟨_, units line (by simp)⟩ (ih fun l h => units l (by simp [h]))

/-- What each variable stands for. -/
def point (i : Nat) : R := if i < d then r.value i else r.isUnit.choose * r.value i

theorem value_input {j : Nat} (h : j < d) : r.value j = esym r.roots (j + 1) := by
  rw [value, run_getD_of_lt _ _ _ (by simp [sums, r.length, h]), sums_getD]

@[simp] theorem eval_expand (free : List Nat) (i : Nat) :
    (expand program d free i).eval r.point = r.value i := by
  have var (i) : (asVariable d (commonDivisor program) i).eval r.point = r.value i := by
    by_cases h : i < d
    · simp [asVariable, point, h]
    · simp [asVariable, point, h, Ring.intCast_natCast, ← Semiring.mul_assoc,
        r.isUnit.choose_spec, Semiring.one_mul]
  have inputs : ((List.range d).map (asVariable d (commonDivisor program))).map (·.eval r.point) =
      sums r.roots := by
    rw [sums, r.length, List.map_map]
    exact List.map_congr_left fun j h => (var j).trans (r.value_input (List.mem_range.1 h))
  have all := eval_runPolys free program _ r.units (by rw [inputs]; exact var)
  rw [inputs, List.length_map, List.length_range] at all
  exact (valuesAt_eq_getD _ i).trans (by rw [all]; rfl)

theorem valuesAt_expand (free values : List Nat) (j : Nat) :
    valuesAt r.point (values.map (expand program d free)) j = (values.map r.value).getD j 0 := by
  simp only [valuesAt_eq_getD, List.map_map, Function.comp_def, eval_expand]

/-- The values with these numbers are the sums of the G_m of the roots. -/
def AppliesG (m : Nat) (values : List Nat) : Prop := values.map r.value = sums (r.roots.map (G m))

/-- Proves it by multiplying out everything from the inputs on. -/
theorem by_expansion {m : Nat} {values : List Nat}
    (check : values.length = d ∧ appliesG m d (.one :: values.map (expand program d []))) :
    r.AppliesG m values := by
  have all := valuesAt_of_appliesG (m := m) (xs := r.roots) (x := r.point)
    (by rw [r.length]; exact check.2)
    fun j h => by rw [r.length] at h; rw [point, if_pos h, r.value_input h]
  refine eq_sums (by simp [check.1, r.length]) fun j _ => ?_
  rw [← all, valuesAt_cons_succ, valuesAt_expand]

end Run

/-- The one sum of one root is that root. -/
theorem sums_singleton (x : R) : sums [x] = [x] := by
  simp only [sums, List.length_singleton, List.range_one, List.map_singleton, esym]
  congr 1; grind

theorem one_is_unit : ∀ k ∈ [1], ((k : Nat) : R) * 1 = 1 := by
  simp [Semiring.natCast_one, Semiring.mul_one]
