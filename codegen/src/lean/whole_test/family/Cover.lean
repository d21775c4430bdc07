/-! ## Each member is covered and served

A power p^v of the base exceeds its square root, so what covers one member covers the later ones.
From some n on the members exceed each ℓ, and repeat modulo it. Then whether ℓ serves a member
depends on the class of n alone, and each prime splits the classes that those before it leave. -/

/-- The numbers k·b^n ± 1, or k·b^(2^n) ± 1 if the exponent `doubles`. -/
structure Family where
  (k b : Nat) (plus doubles : Bool)
  /-- The test decides from n = `first` on, and the members repeat from n = `start` on. -/
  (first start : Nat)
  /-- p^r divides k·b^`first`, or k·b^(2^`first`), and p^v divides b. -/
  (r v : Nat)
  /-- The period of the members modulo each ℓ. -/
  period : Nat → Nat

namespace Family
variable (f : Family)

def exponent (n : Nat) : Nat := if f.doubles then 2 ^ n else n

/-- The member for n is this, ± 1. -/
def middle (n : Nat) : Nat := f.k * f.b ^ f.exponent n
def number (n : Nat) : Nat := if f.plus then f.middle n + 1 else f.middle n - 1

/-- b to the power for n, modulo ℓ. -/
def power (ℓ n : Nat) : Nat := (f.b % ℓ) ^ (f.exponent n % (ℓ - 1)) % ℓ

/-- Whether some ℓ serves each n = `start` + i with i ≡ x modulo `modulus`. -/
def servesClass : List Recurrence → (modulus x : Nat) → Bool
  | [], _, _ => false
  | c :: later, modulus, x => Evaluation.force (modulus.lcm (f.period c.ℓ)) fun finer =>
    (List.range (finer / modulus)).all fun j => Evaluation.force (x + modulus * j) fun i =>
      let N := f.k * f.power c.ℓ (f.start + i % f.period c.ℓ)
      ((N + if f.plus then 1 else c.ℓ - 1) % c.ℓ) ^ ((c.ℓ - 1) / c.p) % c.ℓ != 1 ||
        servesClass later finer i

/-- p covers the first member, and p^v ≥ √b. -/
abbrev CheckSize (p : Nat) : Prop :=
  Covers p f.r (f.middle f.first) ∧ 0 < f.b ∧ p ^ f.v ∣ f.b ∧ f.b ≤ p ^ (2 * f.v)

/-- From `start` on, the members exceed ℓ and have that period modulo ℓ. -/
abbrev CheckPeriod (ℓ : Nat) : Prop :=
  ℓ + 1 < f.middle f.start ∧ (f.b % ℓ) ^ (ℓ - 1) % ℓ = 1 ∧ 0 < f.period ℓ ∧
  f.power ℓ (f.start + f.period ℓ) = f.power ℓ f.start

/-- Each member before `start` is served, and so is each class after it. -/
abbrev CheckCover (cover : List Recurrence) : Prop :=
  (∀ n ∈ List.range' f.first (f.start - f.first), cover.any (·.serves (f.number n))) ∧
  f.servesClass cover 1 0

variable {f} {p ℓ m n : Nat}

/-- A later member comes from an earlier one by a power of b. -/
theorem middle_eq (le : m ≤ n) : ∃ e, f.middle n = f.middle m * f.b ^ e := by
  have grows : f.exponent m ≤ f.exponent n := by
    unfold exponent; split
    · exact Nat.pow_le_pow_right Nat.two_pos le
    · exact le
  obtain ⟨e, he⟩ := Nat.exists_eq_add_of_le grows
  exact ⟨e, by rw [middle, middle, he, Nat.pow_add, Nat.mul_assoc]⟩

/-- p covers each member from the first on. -/
theorem covers (size : f.CheckSize p) (le : f.first ≤ n) : ∃ r, Covers p r (f.middle n) := by
  obtain ⟨e, he⟩ := middle_eq (f := f) le
  obtain ⟨⟨positive, even, divides, bound⟩, base, ⟨q, parts⟩, root⟩ := size
  have factor : (p ^ f.v) ^ e ∣ f.b ^ e := ⟨q ^ e, by rw [parts, Nat.mul_pow]⟩
  have root := Nat.pow_le_pow_left root e
  have base := Nat.pow_pos (n := e) base
  rw [← Nat.pow_mul] at factor root
  rw [he]
  refine ⟨_ + _, Nat.mul_pos positive base, Nat.dvd_mul_right_of_dvd even _,
    Nat.pow_add .. ▸ Nat.mul_dvd_mul divides factor, ?_⟩
  rw [Nat.mul_add, Nat.pow_add, ← Nat.mul_assoc]
  exact Nat.lt_of_le_of_lt (by rw [Nat.add_mul]; omega)
    (Nat.mul_lt_mul_of_lt_of_le bound root (by omega))

/-- The powers of b repeat modulo ℓ. -/
theorem power_eq (check : f.CheckPeriod ℓ) (i : Nat) :
    f.power ℓ (f.start + i % f.period ℓ) = f.b ^ f.exponent (f.start + i) % ℓ := by
  obtain ⟨-, fermat, -, period⟩ := check
  have reduced (n) : f.power ℓ n = f.b ^ f.exponent n % ℓ := by
    conv => rhs; rw [Nat.pow_mod, ← Nat.div_add_mod (f.exponent n) (ℓ - 1), Nat.pow_add,
      Nat.pow_mul, ← Nat.mod_mul_mod, Nat.pow_mod, fermat, Nat.one_pow, Nat.mod_mul_mod,
      Nat.one_mul]
    rfl
  have later (j) : f.power ℓ (f.start + f.period ℓ + j) = f.power ℓ (f.start + j) := by
    induction j with
    | zero => exact period
    | succ j ih =>
      simp only [reduced, exponent, ← Nat.add_assoc] at ih ⊢
      cases doubles : f.doubles <;>
        simp only [doubles, Bool.false_eq_true, if_true, if_false] at ih ⊢
      · rw [Nat.pow_succ, ← Nat.mod_mul_mod, ih, Nat.mod_mul_mod, Nat.pow_succ]
      · rw [Nat.pow_succ, Nat.pow_mul, Nat.pow_mod, ih, ← Nat.pow_mod, Nat.pow_succ 2, Nat.pow_mul]
  have all (q j) : f.power ℓ (f.start + (f.period ℓ * q + j)) = f.power ℓ (f.start + j) := by
    induction q with
    | zero => simp
    | succ q ih => rw [← ih, ← later (_ * q + j), Nat.mul_succ]; ac_rfl
  rw [← all (i / f.period ℓ), Nat.div_add_mod, reduced]

/-- `servesClass` holds what it says. -/
theorem served {cover : List Recurrence} {modulus i : Nat} (base : 0 < f.b) (positive : 0 < modulus)
    (periods : ∀ c ∈ cover, 0 < c.ℓ ∧ f.CheckPeriod c.ℓ)
    (check : f.servesClass cover modulus (i % modulus)) :
    cover.any (·.serves (f.number (f.start + i))) := by
  induction cover generalizing modulus with
  | nil => contradiction
  | cons c later ih =>
    obtain ⟨⟨prime, period⟩, periods⟩ := List.forall_mem_cons.1 periods
    have finer := Nat.lcm_pos positive period.2.2.1
    have divides := Nat.dvd_lcm_left modulus (f.period c.ℓ)
    simp only [servesClass, Evaluation.force_eq, List.all_eq_true, List.mem_range] at check
    have own := check (i % modulus.lcm (f.period c.ℓ) / modulus)
      (Nat.div_lt_div_of_lt_of_dvd divides (Nat.mod_lt i finer))
    rw [← Nat.mod_mod_of_dvd i divides, Nat.mod_add_div,
      Nat.mod_mod_of_dvd i (Nat.dvd_lcm_right ..), power_eq period, ← Nat.mod_add_mod,
      Nat.mul_mod_mod, Nat.mod_add_mod, ← middle] at own
    refine Bool.or_eq_true_iff.2 ((Bool.or_eq_true_iff.1 own).imp (fun symbol => ?_)
      (ih finer periods))
    obtain ⟨e, he⟩ := middle_eq (f := f) (Nat.le_add_right f.start i)
    have large : f.middle f.start ≤ f.middle (f.start + i) :=
      he ▸ Nat.le_mul_of_pos_right _ (Nat.pow_pos base)
    have above := period.1
    have same : (f.middle (f.start + i) + if f.plus then 1 else c.ℓ - 1) % c.ℓ =
        f.number (f.start + i) % c.ℓ := by
      unfold number; split
      · rfl
      · rw [← Nat.add_mod_right (_ - 1)]; congr 1; omega
    exact Bool.and_eq_true_iff.2 ⟨bne_iff_ne.2 (by unfold number; split <;> omega), same ▸ symbol⟩

/-- The verdict is right on each member from the first on. -/
theorem correct {cover : List Recurrence} {w : Nat → SeedCertificate}
    (seeded : ∀ c ∈ cover, c.Seeded (w c.ℓ))
    (sizes : ∀ c ∈ cover, f.CheckSize c.p) (periods : ∀ c ∈ cover, f.CheckPeriod c.ℓ)
    (complete : f.CheckCover cover) (le : f.first ≤ n) :
    IsPrime (f.number n) ↔ verdict cover (f.number n) f.plus = true := by
  obtain ⟨c, mem⟩ := List.exists_mem_of_ne_nil cover (by rintro rfl; exact nomatch complete.2)
  obtain ⟨-, positive, -⟩ := covers (sizes c mem) le
  refine verdict_correct (fun c mem => ⟨⟨_, seeded c mem⟩, covers (sizes c mem) le⟩)
    (by unfold number; split <;> omega) ?_
  by_cases early : n < f.start
  · exact complete.1 n (List.mem_range'_1.2 (by omega))
  · obtain ⟨i, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt early)
    refine served (sizes c mem).2.1 Nat.one_pos (fun c mem => ⟨?_, periods c mem⟩)
      (Nat.mod_one i ▸ complete.2)
    exact Nat.lt_of_lt_of_le Nat.two_pos (seeded c mem).prime_ℓ.1

end Family
