/-! ## The same test, for the kernel

The kernel is slow on lists and on the operations of an abstract ring, and quick on natural numbers.
So `by decide +kernel` runs an equal function, which keeps the values of a step as the digits of one
number in the base 2^b > M. -/

namespace Evaluation
variable {M : Nat}

/-- f(n). The kernel computes n first, and once. -/
def force (n : Nat) (f : Nat → α) : α := n.rec (f 0) fun m _ => f m.succ

/-- The number whose digits are these values, from the lowest on. -/
def pack (b : Nat) (values : List (Fin M)) : Nat :=
  values.foldr (fun x rest => x.val + 2 ^ b * rest) 0

/-- The i-th digit. -/
def digit (b packed i : Nat) : Nat := (packed.shiftRight (b.mul i)).mod (Nat.pow 2 b)

/-- `force` changes nothing but the order of the work. -/
theorem force_eq (n : Nat) (f : Nat → α) : force n f = f n := by cases n <;> rfl

/-- A further value becomes the highest digit. -/
theorem pack_append (b : Nat) (values : List (Fin M)) (x : Fin M) :
    pack b (values ++ [x]) = pack b values + x.val <<< (b * values.length) := by
  induction values <;> simp_all [pack, Nat.shiftLeft_eq, Nat.mul_add, Nat.pow_add]; ac_rfl

variable (M) [NeZero M]

/-- c modulo M. -/
def residue (c : Int) : Nat := (Int.cast c : Fin M).val

/-- `Line.numerator`, not yet reduced modulo M. -/
def numerator (line : Line) (v : Nat → Nat) : Nat :=
  line.products.rec
    (line.multiples.rec (residue M line.constant) fun term _ rest =>
      term.rec fun c a => ((residue M c).mul (v a)).add rest)
    fun term _ rest => term.rec fun c pair => pair.rec fun a b =>
      (((residue M c).mul (v a)).mul (v b)).add rest

variable {M}

/-- `run`, on `count` packed values. -/
def run (b : Nat) (inverse : Nat → Fin M) (lines : List Line) : (count packed : Nat) → Nat :=
  lines.rec (fun _ packed => packed) fun line _ rest count packed =>
    force count fun count => force packed fun packed =>
      let value := ((numerator M line (digit b packed)).mul (inverse line.divisor).val).mod M
      rest count.succ (packed.add (value.shiftLeft (b.mul count)))

/-- `step`, by way of packed values. -/
def step (program : List Line) (outputs : List Nat) (inverse : Nat → Fin M)
    (inputs : List (Fin M)) :=
  force (M.log2 + 1) fun b => force (run b inverse program inputs.length (pack b inputs)) fun all =>
    outputs.map fun i => Fin.ofNat M (digit b all i)

/-- The digits are the values. -/
theorem digit_pack {b : Nat} (wide : M < 2 ^ b) (values : List (Fin M)) (i : Nat) :
    digit b (pack b values) i = (values.getD i 0).val := by
  show pack b values >>> (b * i) % 2 ^ b = _
  induction values generalizing i with
  | nil => simp [pack]
  | cons x values ih =>
    have small := Nat.lt_trans x.isLt wide
    rw [show pack b (x :: values) = x.val + 2 ^ b * pack b values from rfl]
    cases i with
    | zero => simpa using Nat.mod_eq_of_lt small
    | succ i =>
      rw [Nat.mul_succ, Nat.add_comm (b * i), Nat.shiftRight_add, Nat.shiftRight_eq_div_pow _ b,
        Nat.add_mul_div_left _ _ (Nat.two_pow_pos b), Nat.div_eq_of_lt small, Nat.zero_add, ih]
      rfl

/-- The two numerators agree modulo M. -/
theorem numerator_mod (line : Line) (v : Nat → Fin M) :
    numerator M line (fun i => (v i).val) % M = (line.numerator v).val := by
  unfold numerator Line.numerator
  induction line.products with
  | nil =>
    induction line.multiples with
    | nil => exact Nat.mod_eq_of_lt (Fin.isLt _)
    | cons term _ ih =>
      exact (Nat.add_mod ..).trans (congrArg (fun rest => (_ + rest) % M) ih)
  | cons term _ ih =>
    refine (Nat.add_mod ..).trans (Eq.trans ?_ (congrArg (fun rest => (_ + rest) % M) ih))
    exact congrArg (fun first => (first + _) % M) (Nat.mod_mul_mod ..).symm

/-- The two steps are the same function. -/
theorem step_eq (program outputs) (inverse : Nat → Fin M) :
    _root_.step program outputs inverse = step program outputs inverse := by
  have same {b : Nat} (wide : M < 2 ^ b) (values : List (Fin M)) :
      run b inverse program values.length (pack b values) =
        pack b (_root_.run inverse values program) := by
    induction program generalizing values with
    | nil => rfl
    | cons line lines ih =>
      rw [_root_.run, ← ih, pack_append, List.length_append, Fin.val_mul, ← numerator_mod,
        Nat.mod_mul_mod, ← funext (digit_pack wide values)]
      simp only [run, force_eq]
      rfl
  funext inputs
  simp only [step, force_eq, same Nat.lt_log2_self, digit_pack Nat.lt_log2_self,
    Fin.ofNat_val_eq_self]
  rfl

end Evaluation
