/-! ## The verdicts -/

namespace Criterion
variable (c : Criterion) {w : Certificate} {r h M : Nat} {plus verdict : Bool}

/-- M is above p^r, and coprime to 2p. -/
theorem size (three : 3 ≤ c.p) (large : 2 ≤ M)
    (eq : M = if plus then h * (2 * c.p) ^ (r + 2) + 1 else h * (2 * c.p) ^ (r + 2) - 1) :
    (if plus then M = h * (2 * c.p) ^ (r + 2) + 1 else M + 1 = h * (2 * c.p) ^ (r + 2)) ∧
      c.p ≤ c.p ^ (r + 2) ∧ c.p ^ (r + 2) ≤ M ∧ (2 * c.p).Coprime M := by
  have positive : h ≠ 0 := by rintro rfl; split at eq <;> omega
  have less : c.p ^ (r + 2) < h * (2 * c.p) ^ (r + 2) := Nat.lt_of_lt_of_le
    (Nat.pow_lt_pow_left (by omega) (by omega)) (Nat.le_mul_of_pos_left _ (by omega))
  have form : if plus then M = h * (2 * c.p) ^ (r + 2) + 1
      else M + 1 = h * (2 * c.p) ^ (r + 2) := by
    split at eq <;> simp [*] <;> omega
  exact ⟨form, Nat.le_self_pow (by omega) _, by split at eq <;> omega,
    coprime_of_neighbour (Nat.dvd_mul_left_of_dvd (Nat.dvd_mul_left ..) h) form⟩

variable {c}

/-- Whenever the test answers, it is right. -/
theorem Valid.test_correct (valid : c.Valid w) (answer : c.test r h plus = some verdict) :
    verdict = true ↔ IsPrime (if plus then h * (2 * c.p) ^ r + 1 else h * (2 * c.p) ^ r - 1) := by
  unfold test at answer
  extract_lets M residue at answer
  show _ ↔ IsPrime M
  have three := valid.three_le
  split at answer
  · contradiction
  obtain ⟨r, rfl⟩ : ∃ k, r = k + 2 := ⟨r - 2, by omega⟩
  obtain ⟨form, _, large, odd⟩ := c.size (M := M) three (by omega) rfl
  split at answer
  next shared =>
    cases answer
    exact ⟨nofun, fun prime => (shared (valid.coprime_of_prime prime (by omega) (by omega))).elim⟩
  next coprime =>
  have coprime := Decidable.not_not.1 coprime
  split at answer <;> cases answer
  have : NeZero M := ⟨by omega⟩
  simp only [Bool.and_eq_true, decide_eq_true_eq]
  exact ⟨fun ⟨side, passes⟩ =>
      valid.prime_of_passes (first := residue ∈ c.caseI) (r := r + 1) (by omega)
        (show M < c.p ^ (2 * (r + 2)) by omega) coprime
        odd.coprime_mul_left side passes,
    fun prime => ⟨sideCondition_of_prime prime (by omega) large,
      valid.passes_of_prime prime odd.coprime_mul_right odd.coprime_mul_left coprime form rfl ‹_›⟩⟩

variable (c)

/-- Each class but 0 whose symbol is not ±1 has a case, and so has its negative. -/
abbrev CheckCases : Prop :=
  ∀ x ∈ List.range c.ℓ, x ≠ 0 → x ^ ((c.ℓ - 1) / c.p) % c.ℓ ≠ 1 →
    (members (c.caseI ++ c.caseII)).testBit x ∧ (members (c.caseI ++ c.caseII)).testBit (c.ℓ - x)

/-- `powers` holds each (2p)^(2^n) modulo ℓ, for n ≥ 1, and π serves each of them plus 1. -/
abbrev CheckPowers (powers : List Nat) : Prop := (2 * c.p) ^ 2 % c.ℓ ∈ powers ∧ ∀ x ∈ powers,
  x ^ 2 % c.ℓ ∈ powers ∧ (x + 1) % c.ℓ ≠ 0 ∧ (x + 1) ^ ((c.ℓ - 1) / c.p) % c.ℓ ≠ 1

variable {c}

/-- The test answers for each covered M whose symbol is not ±1, except for the norm itself. -/
theorem Valid.test_answers (valid : c.Valid w) (cases : c.CheckCases)
    (eq : M = if plus then h * (2 * c.p) ^ r + 1 else h * (2 * c.p) ^ r - 1)
    (covered : 2 ≤ r ∧ 1 ≤ h ∧ M < c.p ^ (2 * r))
    (served : M ≠ c.ℓ ∧ M ^ ((c.ℓ - 1) / c.p) % c.ℓ ≠ 1) : (c.test r h plus).isSome := by
  have two := valid.prime_ℓ.1
  have large : 2 ≤ M := by
    have := valid.three_le
    have := Nat.le_trans (Nat.le_self_pow (n := r) (by omega) (2 * c.p))
      (Nat.le_mul_of_pos_left _ covered.2.1)
    split at eq <;> omega
  unfold test
  extract_lets M' residue
  obtain rfl : M = M' := eq
  rw [dif_neg (by omega)]
  split
  · rfl
  next coprime =>
  have listed := cases (M' % c.ℓ) (List.mem_range.2 (Nat.mod_lt _ (by omega))) (fun zero => by
    have := (Nat.Coprime.coprime_mul_right (Decidable.not_not.1 coprime)).eq_one_of_dvd
      (Nat.dvd_of_mod_eq_zero zero); omega) (by rw [← Nat.pow_mod]; exact served.2)
  simp only [testBit_members, List.mem_append] at listed
  rw [if_pos (by unfold residue; split; exact listed.1; exact listed.2)]
  rfl

/-- The paper's proposition for this p, for every n ≥ 1. -/
theorem Valid.paper_correct {n : Nat} {powers : List Nat} (valid : c.Valid w) (cases : c.CheckCases)
    (check : c.CheckPowers powers) (positive : 1 ≤ n) :
    IsPrime ((2 * c.p) ^ 2 ^ n + 1) ↔ c.test (2 ^ n) 1 true = some true := by
  have three := valid.three_le
  have listed : (2 * c.p) ^ 2 ^ n % c.ℓ ∈ powers := by
    induction positive with
    | refl => exact check.1
    | step _ ih => rw [Nat.pow_succ, Nat.pow_mul, Nat.pow_mod]; exact (check.2 _ ih).1
  have ⟨_, nonzero, symbol⟩ := check.2 _ listed
  rw [Nat.pow_mod] at symbol
  rw [Nat.mod_add_mod] at nonzero symbol
  have two : 2 ≤ 2 ^ n := Nat.le_self_pow (by omega) 2
  have covered : (2 * c.p) ^ 2 ^ n + 1 < c.p ^ (2 * 2 ^ n) := by
    have : 3 * c.p ≤ c.p ^ 2 := Nat.pow_two _ ▸ Nat.mul_le_mul_right _ three
    rw [Nat.pow_mul]
    exact Nat.lt_of_le_of_lt (Nat.pow_lt_pow_left (Nat.lt_succ_self _) (by omega))
      (Nat.pow_lt_pow_left (by omega) (by omega))
  obtain ⟨verdict, answer⟩ := Option.isSome_iff_exists.1 <|
    valid.test_answers (h := 1) (plus := true) cases (by simp) ⟨two, Nat.le_refl 1, covered⟩
      ⟨fun same => nonzero (by rw [same, Nat.mod_self]), by rwa [Nat.pow_mod]⟩
  simpa [answer] using (valid.test_correct answer).symm

end Criterion

/-- `Criterion.test`, with the kernel's `step` written in place of the other. -/
def Evaluation.test (c : Criterion) (r h : Nat) (plus : Bool) :
    { answer // answer = c.test r h plus } :=
  ⟨_, by conv => rhs; simp only [Criterion.test, Recurrence.finalSums, step_eq]⟩
