/-! ## The verdict on one member -/

/-- `valuation` keeps to its bound, and gives a divisor. -/
theorem valuation_dvd (q n bound : Nat) :
    valuation q n bound ≤ bound ∧ q ^ valuation q n bound ∣ n := by
  induction bound generalizing n with
  | zero => simp [valuation]
  | succ bound ih =>
    rw [valuation]
    split
    next zero =>
      exact ⟨Nat.succ_le_succ (ih _).1,
        Nat.pow_succ' ▸ Nat.mul_dvd_of_dvd_div (Nat.dvd_of_mod_eq_zero zero) (ih _).2⟩
    next => simp

/-- It gives the largest. -/
theorem le_valuation {q n bound j : Nat} (divides : q ^ j ∣ n) (le : j ≤ bound) :
    j ≤ valuation q n bound := by
  induction j generalizing n bound with
  | zero => omega
  | succ j ih =>
    obtain ⟨bound, rfl⟩ : ∃ k, bound = k + 1 := ⟨bound - 1, by omega⟩
    rw [Nat.pow_succ'] at divides
    rw [valuation, if_pos (Nat.mod_eq_zero_of_dvd (Nat.dvd_trans (Nat.dvd_mul_right ..) divides))]
    exact Nat.succ_le_succ (ih (Nat.dvd_div_of_mul_dvd divides) (by omega))

/-- N ± 1 is odd, and p^r divides N and exceeds √(N + 1). -/
abbrev Covers (p r N : Nat) : Prop := 0 < N ∧ 2 ∣ N ∧ p ^ r ∣ N ∧ N + 1 < p ^ (2 * r)

/-- The verdict is right on each covered M that some ℓ serves. -/
theorem verdict_correct {cover : List Recurrence} {M N : Nat} {plus : Bool}
    (valid : ∀ c ∈ cover, (∃ w, c.Seeded w) ∧ ∃ r, Covers c.p r N)
    (form : if plus then M = N + 1 else M + 1 = N) (served : cover.any (·.serves M)) :
    IsPrime M ↔ verdict cover M plus = true := by
  obtain ⟨c, found⟩ := Option.isSome_iff_exists.1
    (List.find?_isSome.2 (List.any_eq_true.1 served))
  have serves : c.serves M := List.find?_some (p := fun c : Recurrence => c.serves M) found
  obtain ⟨⟨w, seeded⟩, r', positive, even, divides, bound⟩ :=
    valid c (List.mem_of_find?_eq_some found)
  have three := seeded.three_le
  have near : N ≤ M + 1 ∧ M ≤ N + 1 := by split at form <;> omega
  have same : (if plus then M - 1 else M + 1) = N := by split at form <;> simp [*]
  have largest := le_valuation divides
    (Nat.le_trans (Nat.le_of_lt (Nat.lt_pow_self (by omega))) (Nat.le_of_dvd positive divides))
  have : r' ≠ 0 := by rintro rfl; simp at bound
  obtain ⟨r, hr⟩ : ∃ r, valuation c.p N N = r + 1 := ⟨valuation c.p N N - 1, by omega⟩
  have divides := hr ▸ (valuation_dvd c.p N N).2
  have bound : M < c.p ^ (2 * (r + 1)) :=
    Nat.lt_of_lt_of_le (by omega) (Nat.pow_le_pow_right (i := 2 * r') (by omega) (by omega))
  have above : c.p ≤ c.p ^ (r + 1) := Nat.le_self_pow (by omega) _
  have large : c.p ^ (r + 1) ≤ M := by
    have := Nat.le_of_dvd positive divides
    have : c.p ^ (r + 1) % 2 = 1 := by rw [Nat.pow_mod, seeded.odd, Nat.one_pow]
    omega
  have : NeZero M := ⟨by omega⟩
  simp only [verdict, found, Option.any_some, same, hr, Nat.add_sub_cancel]
  split
  next shared =>
    refine ⟨fun prime => ?_, nofun⟩
    have := seeded.coprime_of_prime prime (by omega)
      (bne_iff_ne.1 (Bool.and_eq_true_iff.1 serves).1)
    exact (shared.resolve_left (by omega) this).elim
  next coprime =>
  have coprime := Decidable.not_not.1 (not_or.1 coprime).2
  have ⟨few, twos⟩ := valuation_dvd 2 (N / c.p ^ (r + 1)) r
  rw [Bool.and_eq_true, decide_eq_true_eq]
  exact ⟨fun prime => ⟨sideCondition_of_prime prime (by omega) large,
      seeded.passes_of_prime prime serves coprime form
        (by rw [Nat.div_mul_cancel twos, Nat.div_mul_cancel divides]) few⟩,
    fun ⟨side, passes⟩ => seeded.prime_of_passes (first := True) (by omega) bound coprime
      (coprime_of_neighbour (Nat.dvd_trans (Nat.dvd_mul_left ..) divides) form) side passes⟩

/-- `verdict`, with the kernel's `step` written in place of the other. -/
def Evaluation.verdict (cover : List Recurrence) (M : Nat) (plus : Bool) :
    { answer // answer = _root_.verdict cover M plus } :=
  ⟨_, by conv => rhs; simp only [_root_.verdict, Recurrence.finalSums, step_eq]⟩
