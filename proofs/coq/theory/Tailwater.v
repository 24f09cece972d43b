(* For each discharge the right side accepts one slow state, whose energy varies continuously. *)
From Swe.theory Require Export Walls.

(* There is at most one. *)
Lemma tailwater_unique Rt y V W : tailwater Rt y V -> tailwater Rt y W -> V = W.
Proof.
  intros (slowV & qV & acceptsV) (slowW & qW & acceptsW).
  pose proof (tail Rt V W W acceptsV slowV acceptsW (behind_self W slowW)).
  pose proof (tail Rt W V V acceptsW slowW acceptsV (behind_self V slowV)).
  destruct (by_depth V W (proj1 slowV)) as [? | [? | ?]]; auto; lra.
Qed.

(* The sign of Φ2 tells on which side of it another slow state lies. *)
Lemma tailwater_order Rt y V W : tailwater Rt y V -> 0 < y -> slow W -> q W = y ->
  E W < E V /\ 0 < excess Rt W \/
  W = V /\ excess Rt W <= 0 /\ (u W < c W -> excess Rt W = 0) \/
  E V < E W /\ u W < c W /\ excess Rt W < 0.
Proof.
  intros (slowV & qV & accepts) flows slowW qW. pose proof slowV as [wetV ?]; pose proof slowW as [wetW ?].
  apply slow_accepted in accepts; eauto using accepted_proper.
  assert (0 < u V /\ 0 < u W) as [? ?] by (split; apply u_pos; lra).
  destruct (slow_order W V) as [? | [-> | ?]]; auto; [lra | left | right; right].
  - pose proof (shallower W V); pose proof (excess_falls Rt W V); lra.
  - pose proof (shallower V W); pose proof (excess_falls Rt V W); lra.
Qed.

(* The velocity of the accepted state with celerity k: on the 2-curve, or critical if that is slower. *)
Lemma accepted_by_depth Rt w : 0 <= c Rt -> wall (mirror Rt) w -> exists v,
  continuity v /\ v w = 0 /\ (forall k k', w < k <= k' -> 0 < v k <= v k') /\
  forall k, w < k -> v k <= k /\ flat pos (St k (v k)) Rt.
Proof.
  intros properR rests. pose proof (proj1 rests) as w_pos. apply wall_cases in rests; simpl in rests.
  destruct (Rle_lt_dec (c Rt) 0) as [dryR | wetR].
  - exists (fun k => k). repeat split; try lra; [continuous|].
    pose proof (excess_cases Rt (St k k)). apply slow_accepted; unfold slow; simpl; lra.
  - exists (fun k => k + (u Rt + phi (c Rt) k) - larger k (u Rt + phi (c Rt) k)). unfold larger.
    assert (start : 0 <= u Rt + phi (c Rt) w /\ (w = 0 \/ u Rt + phi (c Rt) w = 0)).
    { destruct rests as [? | [-> ?]]; [|rewrite phi_fan]; lra. }
    clear rests. split; [continuous | split; [split_Rabs; lra | split]].
    + intros k k' ?. pose proof (phi_lt _ w k wetR); pose proof (phi_order _ k k' wetR). split_Rabs; lra.
    + intros k deep. pose proof (phi_lt _ w k wetR deep). split; [split_Rabs; lra|].
      apply slow_accepted; auto; unfold slow, excess; [|destruct Rlt_dec]; simpl; split_Rabs; lra.
Qed.

Section ByDischarge.
Variables (w : R) (v : R -> R).
Hypotheses (w_pos : 0 <= w) (smooth : continuity v) (rests : v w = 0).
Hypothesis grows : forall k k', w < k <= k' -> 0 < v k <= v k'.

(* The discharge at celerity k, continued below w so that it takes every real value. *)
Let carried k := larger w k * larger w k * v (larger w k) + (k - larger w k).

(* Its two parts. *)
Lemma carried_cases k : k <= w /\ carried k = k - w \/ w < k /\ carried k = k * k * v k /\ 0 < carried k.
Proof.
  unfold carried. destruct (Rle_lt_dec k w); [left; rewrite larger_left, rests; lra | right].
  rewrite larger_right by lra. assert (0 < k * k * v k); [|lra].
  pose proof (grows k k). repeat apply Rmult_lt_0_compat; lra.
Qed.

(* It increases. *)
Lemma carried_increasing x y : x < y -> carried x < carried y.
Proof.
  intro order. destruct (carried_cases x) as [? | (deep & ? & _)], (carried_cases y) as [? | (_ & ? & ?)];
    try lra.
  assert (x * x * v x < y * y * v y); [|lra]. pose proof (grows x y ltac:(lra)) as faster.
  assert (squares : 0 < x * x < y * y) by (clear - order deep w_pos; nra).
  revert squares; generalize (x * x) (y * y); clear - faster; intros; nra.
Qed.

(* It takes every value. *)
Lemma carried_onto y : exists k, carried k = y.
Proof.
  destruct (Rle_lt_dec y 0) as [? | flows]; [exists (y + w); destruct (carried_cases (y + w)); lra|].
  destruct (grows (w + 1) (w + 1)) as [moves _]; [lra|].
  pose proof (Rdiv_lt_0_compat _ _ flows moves). pose (far := w + 1 + y / v (w + 1)).
  assert (enough : y <= far * far * v far).
  { replace y with (y / v (w + 1) * v (w + 1)) at 1 by (field; lra).
    apply Rmult_le_compat; try apply grows; unfold far; nra. }
  destruct (zero_between (fun k => carried k - y) w far) as (k & _ & ?); [.. | exists k; lra].
  - intros; unfold carried; continuous.
  - unfold far; lra.
  - destruct (carried_cases w), (carried_cases far); unfold far in *; lra.
Qed.

(* So the celerity is a continuous function of the discharge. *)
Lemma celerity_by_discharge : exists k,
  continuity k /\ k 0 = w /\ forall y, 0 < y -> w < k y /\ k y * k y * v (k y) = y.
Proof.
  destruct (continuous_inverse carried carried_increasing carried_onto) as (k & ? & inverts).
  exists k. split; auto. split; [specialize (inverts 0); destruct (carried_cases (k 0)); lra|].
  intros y ?. specialize (inverts y); destruct (carried_cases (k y)); lra.
Qed.
End ByDischarge.

(* The tailwater's energy is a continuous function of the discharge, and starts from the wall level. *)
Theorem tailwater_energy Rt w : 0 <= c Rt -> wall (mirror Rt) w -> exists T,
  continuity T /\ T 0 = w * w /\ forall y, 0 < y -> exists V, tailwater Rt y V /\ E V = T y.
Proof.
  intros properR rests. destruct (accepted_by_depth _ _ properR rests)
    as (v & smooth & still & grows & accepts).
  destruct rests as [w_pos _].
  destruct (celerity_by_discharge w v) as (k & smooth' & start & carries); auto.
  exists (fun y => k y * k y + v (k y) * v (k y) / 2). split; [continuous | split].
  - rewrite start, still; lra.
  - intros y flows. destruct (carries y flows) as [deep ?], (accepts _ deep), (grows (k y) (k y)); [lra|].
    exists (St (k y) (v (k y))). repeat split; auto; simpl; lra.
Qed.

(* In particular there is a tailwater for each positive discharge. *)
Lemma tailwater_exists Rt y : 0 <= c Rt -> 0 < y -> exists V, tailwater Rt y V.
Proof.
  intros properR flows. destruct (wall_exists (mirror Rt) properR) as [w rests].
  destruct (tailwater_energy _ _ properR rests) as (T & _ & _ & each), (each y flows) as (V & ? & _); eauto.
Qed.
