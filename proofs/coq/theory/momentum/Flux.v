(* How the momentum flux is ordered, among states of one discharge and along the upstream arc.
   No law enters here. *)
From Swe.theory Require Export momentum.Balance Contacts Tailwater.

(* Slow flow has no negative discharge, and u² is at most h. *)
Lemma slow_square A : slow A -> 0 <= q A /\ u A * u A <= h A.
Proof. unfold slow, q, h; intros; split; nra. Qed.

(* A wet state with no negative discharge has no negative velocity. *)
Lemma u_nonneg A : 0 < c A -> 0 <= q A -> 0 <= u A.
Proof. intros ?%h_pos; unfold q; nra. Qed.

(* A state that is no shallower than a slow one is slow. *)
Lemma slow_deeper A B : slow A -> q B = q A -> c A <= c B -> slow B.
Proof.
  intros slowA same_q order. destruct (slow_square A slowA) as [flows _]. pose proof slowA as [wetA ?].
  destruct (by_depth A B) as [? | [<- | ?]]; auto; [|lra].
  pose proof (u_nonneg B); pose proof (deeper A B). unfold slow; lra.
Qed.

(* A state that is no deeper than a fast one is fast. *)
Lemma fast_shallower A B : fast A -> q B = q A -> 0 < c B <= c A -> fast B.
Proof.
  intros fastA same_q order. pose proof fastA as [wetA ?].
  destruct (by_depth A B) as [? | [<- | ?]]; auto; [lra|]. pose proof (deeper B A). unfold fast; lra.
Qed.

(* In slow flow, the flux grows with depth. *)
Lemma slow_flux_order A B : slow A -> slow B -> q A = q B ->
  c A < c B /\ M A < M B \/ A = B \/ c B < c A /\ M B < M A.
Proof.
  intros slowA slowB same_q. pose proof (slow_mono A B slowA slowB); pose proof (slow_mono B A slowB slowA).
  destruct (by_depth A B (proj1 slowA) same_q) as [? | [? | ?]]; auto; lra.
Qed.

(* So a state with less flux than a slow one is shallower. *)
Lemma less_flux_shallower A B : slow A -> q B = q A -> M B < M A -> c B < c A.
Proof.
  intros slowA same_q less. apply Rnot_le_lt; intro order.
  destruct (slow_flux_order A B) as [? | [-> | ?]]; eauto using slow_deeper; lra.
Qed.

(* Where u² is at least h + k, the flux falls with depth at a rate above k. *)
Lemma flux_falls_steeply k A B : 0 < c A < c B -> 0 <= q A -> q A = q B -> h B + k <= u B * u B ->
  k * (h B - h A) < M A - M B.
Proof.
  intros order flows same_q steep.
  assert (depths : 0 < h A < h B) by (split; [apply h_pos | apply h_lt]; lra).
  assert (speeds : 0 <= u B <= u A) by (pose proof (u_nonneg B); pose proof (deeper A B); lra).
  assert (u B * u B <= u A * u B) by (clear - speeds; nra). pose proof (flux_gap A B).
  assert (0 < (h B - h A) * (u A * u B - (h A + h B) / 2 - k)) by (apply Rmult_lt_0_compat; lra). lra.
Qed.

(* Where u² is at most h + k, it falls at a rate below k, if at all. *)
Lemma flux_falls_gently k A B : 0 < c A < c B -> 0 <= q A -> q A = q B -> u A * u A <= h A + k ->
  M A - M B < k * (h B - h A).
Proof.
  intros order flows same_q gentle.
  assert (depths : 0 < h A < h B) by (split; [apply h_pos | apply h_lt]; lra).
  assert (speeds : 0 <= u B <= u A) by (pose proof (u_nonneg B); pose proof (deeper A B); lra).
  assert (u A * u B <= u A * u A) by (clear - speeds; nra). pose proof (flux_gap A B).
  assert (0 < (h B - h A) * (k + (h A + h B) / 2 - u A * u B)) by (apply Rmult_lt_0_compat; lra). lra.
Qed.

(* So a state with more flux than a fast one is shallower, if it is fast too. *)
Lemma more_flux_shallower A B : fast A -> fast B -> q B = q A -> M A < M B -> c B < c A.
Proof.
  intros fastA [wetB fastB] same_q more. pose proof (fast_q_pos A fastA). destruct fastA as [wetA _].
  destruct (by_depth A B) as [order | [-> | ?]]; auto; [|lra].
  assert (h B <= u B * u B) by (unfold h; clear - wetB fastB; nra).
  pose proof (flux_falls_steeply 0 A B); lra.
Qed.

(* The flux is convex in the depth, even without the pressure. *)
Lemma inertia_convex A B C : 0 < c A < c B -> c B < c C -> q A = q B -> q C = q B ->
  (h C - h A) * (q B * u B) <= (h C - h B) * (q A * u A) + (h B - h A) * (q C * u C).
Proof.
  intros lower upper qA qC.
  assert (depths : 0 < h A < h B /\ h B < h C) by (repeat split; [apply h_pos | apply h_lt ..]; lra).
  assert (gap : 0 <= (h C - h B) * (h B - h A) * (h C - h A) * h B / (h A * h C) * (u B * u B)).
  { apply Rmult_le_pos; [left | apply Rle_0_sqr].
    apply Rdiv_lt_0_compat; repeat apply Rmult_lt_0_compat; lra. }
  apply Rminus_le, Ropp_le_cancel. rewrite Ropp_0. eapply Rle_trans; [exact gap | right]. unfold q in *.
  rewrite (solve_product (h A) (h B) (u A) (u B)), (solve_product (h C) (h B) (u C) (u B)) by lra. field; lra.
Qed.

(* The flux at a given celerity and discharge. *)
Lemma flux_at_q y k : 0 < k -> M (at_q y k) = y * y / (k * k) + k * k * (k * k) / 2.
Proof. intro; unfold M, q, h; simpl; field; lra. Qed.

(* Less discharge at the same depth is less flux, and more so in shallower water. *)
Lemma less_discharge y z k l : 0 <= y <= z -> 0 < k <= l ->
  0 <= M (at_q z l) - M (at_q y l) <= M (at_q z k) - M (at_q y k).
Proof.
  intros flows order. rewrite !flux_at_q by lra.
  assert (inverses : 0 < / (l * l) <= / (k * k)).
  { split; [apply Rinv_0_lt_compat | apply Rinv_le_contravar]; nra. }
  assert (squares : y * y <= z * z) by (clear - flows; nra). unfold Rdiv.
  revert inverses squares; generalize (/ (l * l)) (/ (k * k)) (y * y) (z * z); clear; intros; nra.
Qed.

(* In the slow part of a fan, the deeper state has more flux. *)
Lemma fan_flux A B : slow A -> c A < c B -> u B + 2 * c B = u A + 2 * c A -> M A < M B.
Proof.
  intros [wetA slowA] order invariant. apply Rminus_gt_0_lt. set (x := c B - c A); set (w := c A - u A).
  replace (M B - M A) with (x * (2 * c A * (w * w) + 6 * c A * w * x + w * w * x + 4 * w * (x * x)) +
    x * x * x * (6 * c A + 9 / 2 * x))
    by (unfold M, q, h, x, w; replace (u B) with (u A - 2 * (c B - c A)) by lra; field).
  assert (0 < x /\ 0 <= w) as [? ?] by (unfold x, w; lra). clearbody x w.
  apply Rplus_le_lt_0_compat; [|repeat apply Rmult_lt_0_compat; lra].
  repeat (lra || apply Rplus_le_le_0_compat || apply Rmult_le_pos).
Qed.

(* Across a shock the flux grows by s² times the depth. *)
Lemma shock_flux s A B : shock s A B -> M B - M A = s * s * (h B - h A).
Proof. intros (_ & _ & mass & momentum & _). rewrite <- momentum, <- mass; ring. Qed.

(* So along the whole upstream arc, the deeper state has more flux. *)
Theorem arc_flux L A B : wave1 neg L A -> wave1 neg L B -> slow A -> c A < c B -> M A < M B.
Proof.
  intros toA toB slowA order. pose proof slowA as [wetA ?].
  pose proof (wave_wet _ _ _ toA wetA) as wetL. destruct (Rle_lt_dec (c B) (c L)) as [in_fan | beyond].
  { apply wave_u in toA, toB; auto. rewrite phi_fan in toA, toB by lra. apply fan_flux; auto; lra. }
  assert (exists t, shock t L B) as [t shockB] by (wave_cases toB; try lra; eauto).
  pose proof (shock_flux _ _ _ shockB) as fluxB. pose proof shockB as (_ & _ & _ & _ & lax).
  assert (depths : h L < h B /\ h A < h B) by (split; apply h_lt; lra).
  assert (gain : t < 0 -> M L < M B).
  { intro backwards.
    assert (0 < t * t * (h B - h L)); [apply Rmult_lt_0_compat; [clear - backwards; nra|]|]; lra. }
  wave_cases toA; try lra.
  - subst A; lra.
  - pose proof (fan_flux A L slowA); lra.
  - destruct (shock_order _ _ _ _ _ is_shock shockB) as [[_ slower] | [[-> _] | ?]]; try lra.
    pose proof (shock_flux _ _ _ is_shock). assert (h L < h A) by (apply h_lt; lra).
    assert (s * s * (h A - h L) < t * t * (h B - h L)); [|lra].
    apply Rmult_le_0_lt_compat; try lra; clear - slower ok_speed; nra.
Qed.

(* The sign of Φ2 tells whether a slow state is shallower or deeper than the tailwater. *)
Lemma tailwater_depth Rt y V W : tailwater Rt y V -> 0 < y -> slow W -> q W = y ->
  c W < c V /\ 0 < excess Rt W \/
  W = V /\ excess Rt W <= 0 /\ (u W < c W -> excess Rt W = 0) \/
  c V < c W /\ u W < c W /\ excess Rt W < 0.
Proof.
  intros tailV flows slowW qW. pose proof tailV as (slowV & qV & _).
  destruct (tailwater_order _ _ _ W tailV flows slowW qW) as [? | [? | ?]]; auto;
    destruct (slow_order W V) as [? | [-> | ?]]; auto; lra.
Qed.

(* A slow state with the discharge and flux of a fast one is the state behind it. *)
Lemma behind_iff A J : fast A -> behind A J <-> slow J /\ q J = q A /\ M J = M A.
Proof.
  intro fastA. split; [unfold behind; tauto|]. intros (slowJ & ? & ?).
  destruct (behind_exists A fastA) as [K toK]. pose proof toK as (slowK & ? & ? & _).
  destruct (slow_flux_order J K) as [? | [-> | ?]]; auto; lra.
Qed.

(* The critical state is both fast and slow. *)
Lemma critical_regimes A C : critical_of A C -> fast C /\ slow C.
Proof. unfold critical_of, fast, slow; lra. Qed.

(* It is deeper if it carries more. *)
Lemma critical_order A C B D : critical_of A C -> critical_of B D -> q A <= q B -> c C <= c D.
Proof.
  intros (wetC & criticalC & <-) (wetD & criticalD & <-). unfold q, h. rewrite criticalC, criticalD.
  intro more. apply Rnot_lt_le; intro order. assert (c D * c D * c D < c C * c C * c C); [|lra].
  apply Rmult_le_0_lt_compat; nra.
Qed.
