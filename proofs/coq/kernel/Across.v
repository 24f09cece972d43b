(* The stationary contact: the crest, the room below it, and the depth on either branch. *)
From Swe.kernel Require Export States.
From Swe.python.energy Require stationary.
From Swe.theory Require Export Contacts.

(* C is the critical state with the discharge of A. *)
Definition crest_of A C := 0 < c C /\ u C = c C /\ q C = q A.

(* Flow to the right has a crest. *)
Lemma crest_exists A : 0 < q A -> exists C, crest_of A C.
Proof. intros (k & wet & same)%critical_exists. now exists (St k k). Qed.

(* A crest belongs to both regimes, and its energy is 3/2 of its depth. *)
Lemma crest_both A C : crest_of A C -> fast C /\ slow C /\ E C = 3 * h C / 2.
Proof. intros (wet & critical & _). unfold fast, slow, E, h. rewrite critical. lra. Qed.

(* Among the states of one discharge, the crest alone has the least energy. *)
Lemma crest_least A C B : crest_of A C -> fast B \/ slow B -> q B = q A ->
  B = C \/ E C < E B /\ u B <> c B.
Proof.
  intros is_crest regime same. destruct (crest_both _ _ is_crest) as (fastC & slowC & _).
  destruct is_crest as (wet & critical & sameC).
  assert (wetB : 0 < c B) by (unfold fast, slow in regime; lra).
  destruct (by_depth B C) as [shallow | [equal | deep]]; [lra | lra | right | now left | right].
  - assert (supercritical : c B < u B) by (pose proof (shallower B C); lra).
    split; [apply fast_mono|]; unfold fast; lra.
  - assert (subcritical : 0 < u B < c B).
    { pose proof (u_pos B). pose proof (fast_q_pos _ fastC). pose proof (shallower C B). lra. }
    split; [apply slow_mono|]; unfold slow; lra.
Qed.

(* Wet flow to the right is in one regime or the other. *)
Lemma regimes A : 0 < c A -> 0 < q A -> fast A \/ slow A.
Proof. intros wet forward%u_pos. unfold fast, slow. lra. Qed.

(* Up to 2/3 of a supercritical state's energy, only shallower states have more. *)
Lemma fast_sign B X : 0 < c B < u B -> 0 < c X -> q X = q B -> h X < 2 * E B / 3 ->
  signed (E B - E X) (c X) (c B).
Proof.
  intros supercritical wet same shallow. assert (fastB : fast B) by (unfold fast; lra). unfold signed.
  destruct (regimes X) as [fastX | slowX]; [assumption | rewrite same; now apply fast_q_pos | |].
  - destruct (fast_order X B) as [| [-> |]]; (assumption || lra).
  - assert (E X < E B) by
      (destruct slowX as [_ slowX]; unfold E at 1; unfold h in *; clear - slowX shallow; nra).
    pose proof (fast_slow B X fastB slowX). destruct (by_depth X B) as [| [-> |]]; lra.
Qed.

(* Beyond 2/3 of a subcritical state's energy, only deeper states have more. *)
Lemma slow_sign B X : 0 < u B < c B -> 0 < c X -> q X = q B -> 2 * E B / 3 < h X ->
  signed (E X - E B) (c X) (c B).
Proof.
  intros subcritical wet same deep. assert (slowB : slow B) by (unfold slow; lra).
  assert (moves : 0 < q B) by (apply q_pos; lra). destruct (regimes X) as [fastX | slowX]; [lra | lra | |].
  - exfalso. destruct (crest_exists B moves) as [C is_crest], (crest_both _ _ is_crest)
      as (fastC & slowC & least).
    destruct is_crest as (_ & _ & sameC). pose proof (critical_least C B fastC slowC (or_intror slowB)).
    pose proof (fast_slow X C fastX slowC). pose proof (h_le X C). lra.
  - unfold signed. destruct (slow_order X B) as [| [-> |]]; (assumption || lra).
Qed.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* The cube root of the squared Froude number is the ratio of the critical depth to the depth. *)
Lemma crest_ratio A C : 0 < c A -> crest_of A C ->
  u A = h C * c C / h A /\ cbrt (u A * u A / (g * (h A / g))) = h C / h A.
Proof.
  intros deep%h_pos (wet & critical & same).
  assert (velocity : u A = h C * c C / h A) by (rewrite <- critical; now apply solve_product).
  split; [assumption|]. apply cbrt_is; [left; positive|]. rewrite velocity. change (h C) with (c C * c C).
  field. lra.
Qed.

(* `critical_depth` is the crest's depth. *)
Lemma critical_depth_ok A C : 0 < c A -> crest_of A C -> formulas.critical_depth (h A / g) (u A) g = h C / g.
Proof.
  intros wet is_crest. unfold formulas.critical_depth. cbv zeta.
  rewrite (proj2 (crest_ratio A C wet is_crest)). apply h_pos in wet. field. lra.
Qed.

(* `headroom` is the energy above the crest's. *)
Lemma headroom_ok A C : 0 < c A -> crest_of A C -> formulas.headroom (h A / g) (u A) g = (E A - E C) / g.
Proof.
  intros wet is_crest. unfold formulas.headroom. cbv zeta.
  destruct (crest_ratio A C wet is_crest) as [velocity ->], is_crest as (wetC & critical & _).
  apply h_pos in wet. unfold E. rewrite velocity, critical. change (h C) with (c C * c C).
  field. repeat split; apply Rgt_not_eq, Rlt_gt; positive.
Qed.

(* `crest` is the crest. *)
Lemma crest_ok A C : 0 < c A -> crest_of A C -> stationary.crest (fl g A) g = fl g C.
Proof.
  intros wet is_crest. unfold stationary.crest. run. rewrite (critical_depth_ok A C) by assumption.
  destruct C as [k v], is_crest as (wetC & critical & _). cbn in wetC, critical. subst v.
  apply critical_ok; (easy || lra).
Qed.

(* `clearance` tells whether energy is left over the crest's after the rise. *)
Lemma clearance_ok A C rise : 0 < c A -> crest_of A C ->
  stationary.clearance (fl g A) rise g = compare (E A - E C) (g * rise).
Proof. intros. unfold stationary.clearance. run. now rewrite (headroom_ok A C), compare_length. Qed.

(* The rise at which A has become X is the energy that it has lost. *)
Lemma stationary_rise_ok A X : 0 < c A -> 0 < c X -> q X = q A ->
  formulas.stationary_rise_0 (h X / g) (h A / g) (u A) g = (E A - E X) / g.
Proof.
  intros deepA%h_pos deepX%h_pos same. unfold formulas.stationary_rise_0, E.
  rewrite (solve_product _ _ _ _ deepX same). field. lra.
Qed.

Section Contact.
Variables (A B : water) (rise : R).
Hypotheses (wetA : 0 < c A) (wetB : 0 < c B) (moves : 0 < q A).
Hypotheses (same_q : q A = q B) (same_head : E A = E B + g * rise).

(* Both ways to the energy after the rise give that of B. *)
Lemma energies_ok :
  formulas.specific_energy (h A / g) (u A) g - rise = E B / g /\
  3 * formulas.critical_depth (h A / g) (u A) g / 2 + (formulas.headroom (h A / g) (u A) g - rise) = E B / g.
Proof.
  destruct (crest_exists A moves) as [C is_crest], (crest_both _ _ is_crest) as (_ & _ & least).
  rewrite energy_ok, (critical_depth_ok A C), (headroom_ok A C), least, same_head by assumption.
  split; field; lra.
Qed.

(* The residual, at the celerity k, is the energy that B has over the state there. *)
Lemma contact_residual_ok k sign : 0 < k ->
  stationary.contact_residual_0 (k * k / g) (h A / g) (u A) rise sign g =
  sign * (E B - E (at_q (q B) k)) / g.
Proof.
  intro wet. unfold stationary.contact_residual_0. change (k * k) with (h (at_q (q B) k)).
  rewrite stationary_rise_ok, same_head by (rewrite ?q_at_q; auto). field. lra.
Qed.

(* The bottom of the supercritical bracket is a fraction of the depth of B. *)
Lemma fast_bottom : 0 < g * (h A / g / (E B / g) * u A * ops.sqrt (E B / g / (8 * g))) < h B.
Proof.
  pose proof (h_pos _ wetA) as deepA. pose proof (h_pos _ wetB) as deepB.
  assert (forward : 0 < u B) by (apply u_pos; lra).
  destruct (sqrt_spec (E B / 8)) as [positive_s square]; [unfold E; positive|].
  set (s := ops.sqrt _) in square, positive_s.
  rewrite (sqrt_is _ (s / g)); [| left; positive | replace (E B) with (8 * (s * s)) by lra; field; lra].
  replace (g * _) with (h B * (u B / (8 * s))).
  - assert (0 < u B / (8 * s) < 1); [|nra]. split; [positive|].
    apply Rmult_lt_reg_r with (8 * s); [lra|]. field_simplify; [|lra]. unfold E in square.
    clear - square positive_s deepB. nra.
  - replace (E B) with (8 * (s * s)) by lra. rewrite (solve_product _ _ _ _ deepA same_q). field. lra.
Qed.

(* `across` finds the supercritical state after the rise. *)
Theorem across_fast_ok : c B < u B -> stationary.across (fl g A) rise true g = Some (fl g B).
Proof.
  intro supercritical. unfold stationary.across. run. destruct energies_ok as [-> ->].
  assert (top : g * formulas.crest_depth (E B / g) = 2 * E B / 3)
    by (unfold formulas.crest_depth; field; lra).
  pose proof fast_bottom as bottom. rewrite (root_is_depth g gravity _ _ _ (c B)); rewrite ?top; try easy.
  - run. fold (h B). rewrite carried_ok by auto. now destruct (Z.ltb _ _).
  - split; [easy|]. unfold E, h. clear - wetB supercritical. nra.
  - intros k wet [_ shallow]. eexists. split; [reflexivity|]. rewrite contact_residual_ok by assumption.
    apply signed_scaled; [assumption|]. replace (g / g * _) with (E B - E (at_q (q B) k)) by (field; lra).
    apply (fast_sign B (at_q (q B) k)); auto using q_at_q.
Qed.

(* `across` finds the subcritical state after the rise. *)
Theorem across_slow_ok : u B < c B -> stationary.across (fl g A) rise false g = Some (fl g B).
Proof.
  intro subcritical. unfold stationary.across. run. destruct energies_ok as [-> ->].
  assert (forward : 0 < u B) by (apply u_pos; lra).
  assert (bottom : g * formulas.crest_depth (E B / g) = 2 * E B / 3)
    by (unfold formulas.crest_depth; field; lra).
  assert (top : g * (2 * (E B / g)) = 2 * E B) by (field; lra).
  rewrite (root_is_depth g gravity _ _ _ (c B)); rewrite ?top, ?bottom; try easy.
  - run. fold (h B). rewrite carried_ok by auto. now destruct (Z.ltb _ _).
  - unfold E. positive.
  - unfold E, h. clear - forward subcritical. nra.
  - intros k wet [deep _]. eexists. split; [reflexivity|]. rewrite contact_residual_ok by assumption.
    apply signed_scaled; [assumption|].
    replace (- (g / g) * _) with (E (at_q (q B) k) - E B) by (field; lra).
    apply (slow_sign B (at_q (q B) k)); auto using q_at_q.
Qed.
End Contact.

(* The supercritical one again, for a contact that the theory gives. *)
Lemma across_fast A B rise : keeps fast (g * rise) A B -> c B < u B ->
  stationary.across (fl g A) rise true g = Some (fl g B).
Proof.
  intros (fastA & [wetB _] & same_q & same_head). apply across_fast_ok; auto using fast_q_pos. apply fastA.
Qed.

(* And the subcritical one. *)
Lemma across_slow A B rise : keeps slow (g * rise) A B -> 0 < q A -> u B < c B ->
  stationary.across (fl g A) rise false g = Some (fl g B).
Proof. intros ([wetA _] & [wetB _] & same_q & same_head) moves. now apply across_slow_ok. Qed.
End Gravity.
