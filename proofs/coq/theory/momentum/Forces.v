(* The few properties of the force that the proofs need, and what they say of the imbalance.
   The rest of the mathematics does not look at the two formulas. *)
From Swe.theory Require Export momentum.Flux.

(* The larger of two numbers, in a form that `lra` can use. *)
Lemma larger_cases a b : b <= a /\ larger a b = a \/ a <= b /\ larger a b = b.
Proof. unfold larger; split_Rabs; lra. Qed.

Section Law.
Variable closure : law.
Notation face := (face closure).
Notation offset := (offset closure).
Notation imbalance := (imbalance closure).
Notation spare := (spare closure).

Section Step.
Variable d : R.
Hypothesis up : 0 < d.

(* The force is linear in the depth on top, *)
Lemma face_top low top top' : face d low top' - face d low top = offset d * (top' - top).
Proof. destruct closure; simpl; lra. Qed.

(* and does not fall with it. *)
Lemma offset_nonneg : 0 <= offset d.
Proof. destruct closure; simpl; lra. Qed.

(* It grows with the depth at the foot. *)
Lemma face_grows low low' top top' : 0 <= low < low' -> top <= top' -> face d low top < face d low' top'.
Proof.
  intros deeper_foot deeper_top. destruct closure; simpl; [nra|].
  destruct (larger_cases 0 (low - d)) as [[? ->] | [? ->]], (larger_cases 0 (low' - d)) as [[? ->] | [? ->]];
    nra.
Qed.

(* It is positive. *)
Lemma face_pos low top : 0 < low -> 0 <= top -> 0 < face d low top.
Proof.
  intros wet_foot wet_top. replace 0 with (face d 0 0); [apply face_grows; lra|].
  destruct closure; simpl; [|rewrite larger_left]; lra.
Qed.

(* The pressure at the foot less the force is convex in the depth there. *)
Lemma face_convex x y z top : x < y < z -> let rest low := low * low / 2 - face d low top in
  (z - x) * rest y <= (z - y) * rest x + (y - x) * rest z.
Proof.
  intros order rest. pose (slope := match closure with MeanDepth => y - d / 2 | _ => larger 0 (y - d) end).
  assert (tangent : forall t, rest y + slope * (t - y) <= rest t).
  { intro t. pose proof (Rle_0_sqr (t - y)); pose proof (Rle_0_sqr (larger 0 (t - d) - larger 0 (y - d))).
    unfold rest, slope, Rsqr in *. destruct closure; simpl; [lra|].
    destruct (larger_cases 0 (t - d)) as [[? ?] | [? ?]], (larger_cases 0 (y - d)) as [[? ?] | [? ?]];
      clear order; nra. }
  pose proof (Rmult_le_compat_l (z - y) _ _ ltac:(lra) (tangent x)).
  pose proof (Rmult_le_compat_l (y - x) _ _ ltac:(lra) (tangent z)). lra.
Qed.

(* Water at rest is in balance just when its surface is level. *)
Lemma face_still low top : 0 <= low -> 0 <= top -> let rest := (low * low - top * top) / 2 - face d low top in
  (top + d < low -> 0 < rest) /\ (low = top + d -> rest = 0) /\ (low < top + d -> 0 < top -> rest < 0).
Proof.
  intros wet_foot wet_top. destruct closure; simpl; [repeat split; nra|].
  destruct (larger_cases 0 (low - d)) as [[? ->] | [? ->]]; repeat split; nra.
Qed.

(* Above that level, the force is at most the thrust of the water at the foot. *)
Lemma face_bound low top : 0 <= top -> top + d <= low -> face d low top <= d * (low - d / 2).
Proof.
  intros wet_top above. destruct closure; simpl; [nra|].
  destruct (larger_cases 0 (low - d)) as [[? ->] | [? ->]]; nra.
Qed.

(* It is continuous in both depths. *)
Lemma face_continuous low top x : continuity_pt low x -> continuity_pt top x ->
  continuity_pt (fun x => face d (low x) (top x)) x.
Proof. intros. destruct closure; simpl; continuous. Qed.

(* Water that has the momentum to climb loses flux. *)
Lemma flux_falls A T : 0 < c A -> 0 <= imbalance d A T -> M T < M A.
Proof.
  intros wetA%h_pos. pose proof (face_pos (h A) (h T) wetA (Rle_0_sqr _)). unfold Balance.imbalance; lra.
Qed.

(* So it cannot keep its depth. *)
Lemma imbalance_self T : 0 < c T -> imbalance d T T < 0.
Proof. intro wetT. pose proof (flux_falls T T); lra. Qed.

(* The imbalance is convex in the depth at the foot. So it is negative between a depth where it is negative
   and one where it is not positive. *)
Lemma imbalance_convex A B C T : 0 < c A < c B -> c B < c C -> q A = q B -> q C = q B ->
  imbalance d A T < 0 /\ imbalance d C T <= 0 \/ imbalance d A T <= 0 /\ imbalance d C T < 0 ->
  imbalance d B T < 0.
Proof.
  intros lower upper qA qC. assert (depths : h A < h B < h C) by (split; apply h_lt; lra).
  pose proof (inertia_convex A B C lower upper qA qC). pose proof (face_convex _ _ _ (h T) depths) as rest.
  assert (chord : (h C - h A) * imbalance d B T <=
    (h C - h B) * imbalance d A T + (h B - h A) * imbalance d C T).
  { cbv zeta beta in rest. unfold Balance.imbalance, M. lra. }
  revert chord depths; generalize (imbalance d A T) (imbalance d B T) (imbalance d C T) (h A) (h B) (h C).
  clear; intros x y z ? ? ? ? ? [[] | []]; nra.
Qed.

(* So if slow flow at the foot has the momentum to climb, deeper flow has more than enough. *)
Lemma deeper_foot A A' T : slow A -> 0 < c T -> q T = q A -> q A' = q A -> c A < c A' ->
  0 <= imbalance d A T -> 0 < imbalance d A' T.
Proof.
  intros slowA wetT qT qA' order enough. pose proof (flux_falls A T (proj1 slowA) enough) as less.
  apply less_flux_shallower in less; auto.
  pose proof (imbalance_convex T A A' T); pose proof (imbalance_self T wetT); lra.
Qed.

(* And if fast flow has, so has shallower flow. *)
Lemma shallower_foot A A' T : fast A -> fast T -> q T = q A -> q A' = q A -> 0 < c A' < c A ->
  0 <= imbalance d A T -> 0 < imbalance d A' T.
Proof.
  intros fastA fastT qT qA' order enough. pose proof (flux_falls A T (proj1 fastA) enough) as less.
  apply more_flux_shallower in less; auto.
  pose proof (imbalance_convex A' A T T); pose proof (imbalance_self T (proj1 fastT)); lra.
Qed.

(* Up to the summit, the imbalance grows with the depth on top. *)
Lemma below_summit A T T' : 0 < c T < c T' -> 0 <= q T -> q T = q T' -> arrives closure d T' ->
  imbalance d A T < imbalance d A T'.
Proof.
  intros order flows same_q steep. pose proof (flux_falls_steeply _ T T' order flows same_q steep).
  pose proof (face_top (h A) (h T) (h T')). unfold Balance.imbalance; lra.
Qed.

(* Beyond the summit it falls. *)
Lemma beyond_summit A T T' : 0 < c T < c T' -> 0 <= q T -> q T = q T' -> u T * u T <= h T + offset d ->
  imbalance d A T' < imbalance d A T.
Proof.
  intros order flows same_q gentle. pose proof (flux_falls_gently _ T T' order flows same_q gentle).
  pose proof (face_top (h A) (h T) (h T')). unfold Balance.imbalance; lra.
Qed.

(* Slow flow is beyond the summit. *)
Lemma slow_top A T T' : slow T -> q T = q T' -> c T < c T' -> imbalance d A T' < imbalance d A T.
Proof.
  intros slowT same_q order. pose proof (slow_square T slowT); pose proof offset_nonneg.
  destruct slowT. apply beyond_summit; lra.
Qed.

(* The imbalance of water at rest has the sign of the fall in its surface. *)
Lemma imbalance_still A T : u A = 0 -> u T = 0 ->
  (h T + d < h A -> 0 < imbalance d A T) /\ (h A = h T + d -> imbalance d A T = 0) /\
  (h A < h T + d -> 0 < c T -> imbalance d A T < 0).
Proof.
  intros stillA stillT. pose proof (face_still (h A) (h T) (Rle_0_sqr _) (Rle_0_sqr _)) as rest.
  pose proof (h_pos T). cbv zeta in rest. unfold Balance.imbalance, M. rewrite stillA, stillT. lra.
Qed.

(* Slow flow that has the momentum to climb stands higher at the foot than on top. *)
Lemma surface_falls A T : slow A -> slow T -> q T = q A -> 0 <= imbalance d A T -> h T + d <= h A.
Proof.
  intros slowA [wetT _] same_q enough. pose proof (flux_falls A T (proj1 slowA) enough) as less.
  apply less_flux_shallower in less; auto. destruct (slow_square A slowA) as [flows _].
  assert (q A * u A <= q T * u T).
  { rewrite same_q. apply Rmult_le_compat_l, deeper; auto. apply slowA. }
  pose proof (face_still (h A) (h T) (Rle_0_sqr _) (Rle_0_sqr _)) as rest. pose proof (h_pos T wetT).
  cbv zeta in rest. unfold Balance.imbalance, M in enough. lra.
Qed.
End Step.

(* The spare momentum on a step up, *)
Lemma spare_up d A B : 0 < d -> spare d A B = imbalance d A B.
Proof. unfold Balance.spare; destruct Rlt_dec; lra. Qed.

(* and on a step down. *)
Lemma spare_down d A B : d < 0 -> spare d A B = - imbalance (- d) B A.
Proof. unfold Balance.spare; destruct Rlt_dec; lra. Qed.

(* For water at rest, it has the sign of the fall in the surface. *)
Lemma spare_still d A B : d <> 0 -> u A = 0 -> u B = 0 -> 0 < c A ->
  (h B + d < h A -> 0 < spare d A B) /\ (h A = h B + d -> spare d A B = 0) /\
  (h A < h B + d -> 0 < c B -> spare d A B < 0).
Proof.
  intros [down | up]%Rdichotomy stillA stillB wetA.
  - rewrite spare_down by auto. pose proof (imbalance_still (- d) ltac:(lra) B A stillB stillA); lra.
  - rewrite spare_up by auto. now apply imbalance_still.
Qed.

(* It is continuous along any two continuous families of states. *)
Lemma spare_continuous d (A B : R -> water) x :
  continuity_pt (fun x => c (A x)) x -> continuity_pt (fun x => u (A x)) x ->
  continuity_pt (fun x => c (B x)) x -> continuity_pt (fun x => u (B x)) x ->
  continuity_pt (fun x => spare d (A x) (B x)) x.
Proof.
  assert (smooth : forall e (X Y : R -> water),
    continuity_pt (fun x => c (X x)) x -> continuity_pt (fun x => u (X x)) x ->
    continuity_pt (fun x => c (Y x)) x -> continuity_pt (fun x => u (Y x)) x ->
    continuity_pt (fun x => imbalance e (X x) (Y x)) x).
  { intros e X Y. unfold Balance.imbalance, M, q, h. intros.
    apply continuity_pt_minus; [|apply face_continuous];
      repeat first [assumption | apply continuity_pt_const; now intros ? ? | apply continuity_pt_minus |
                    apply continuity_pt_plus | apply continuity_pt_mult]. }
  intros. unfold Balance.spare.
  destruct Rlt_dec; [|apply (continuity_pt_opp (fun x => imbalance _ _ _))]; auto.
Qed.
End Law.
