(* The curve of states that one moving wave can reach. It is continuous and monotone. *)
From Swe.theory Require Export Shocks Continuity.

(* Splits a hypothesis `wave1 ok A B` into its four cases, with the inequalities of each in view. *)
Ltac wave_cases wave :=
  destruct wave as [same | dryA dryB | shallows invariant ok_start ok_stop | s is_shock ok_speed];
  [ pose proof (f_equal c same); pose proof (f_equal u same) | | |
    pose proof (shock_deepens _ _ _ is_shock); pose proof is_shock as (? & ? & _ & _ & ?) ];
  unfold neg, pos in *; cbn [c u mirror] in *.

(* The paper's φ: the 1-curve of L is u = u L − φ, and the backward 2-curve of Rt is u = u Rt + φ. *)
Definition phi c0 k := 2 * (k - larger c0 k) + shock_drop c0 (larger c0 k).

(* The state with celerity k on the 1-curve of L. *)
Definition on L k := St k (u L - phi (c L) k).

(* The rarefaction part. *)
Lemma phi_fan c0 k : k <= c0 -> phi c0 k = 2 * (k - c0).
Proof. intro; unfold phi, shock_drop; rewrite larger_left by auto. unfold Rdiv; ring. Qed.

(* The shock part. *)
Lemma phi_shock c0 k : c0 <= k -> phi c0 k = shock_drop c0 k.
Proof. intro; unfold phi; rewrite larger_right by auto. ring. Qed.

(* The two parts join continuously. *)
Lemma phi_continuous c0 k : 0 < c0 -> continuity_pt (phi c0) k.
Proof.
  intro wet0. assert (c0 <= larger c0 k) by (unfold larger; split_Rabs; lra).
  unfold phi, shock_drop; continuous; nra.
Qed.
#[global] Hint Resolve phi_continuous : continuous.

(* Deeper states on the curve are behind a shock. *)
Lemma on_shock L k : 0 < c L < k -> shock (shock_speed L k) L (on L k).
Proof. intro. unfold on; rewrite phi_shock by lra. now apply shock_exists. Qed.

(* There φ grows without bound. *)
Lemma phi_large c0 k : 0 < c0 < k -> k - c0 < phi c0 k.
Proof. intro. rewrite phi_shock by lra. now apply (shock_exists (St c0 0)). Qed.

(* The shock part lies above the continuation of the rarefaction part. *)
Lemma phi_above_fan c0 k : 0 < c0 -> 2 * (k - c0) <= phi c0 k.
Proof.
  intro wet0. destruct (Rle_lt_dec k c0) as [? | deep]; [rewrite phi_fan; lra | rewrite phi_shock by lra].
  unfold shock_drop.
  assert (mean : (k + c0) / 2 <= sqrt ((k * k + c0 * c0) / 2)).
  { rewrite <- (sqrt_square ((k + c0) / 2)) by lra. apply sqrt_le_1_alt; nra. }
  revert mean; generalize (sqrt ((k * k + c0 * c0) / 2)); intros r mean.
  apply Rmult_le_reg_r with (k * c0); [nra|].
  replace (_ / _ * _) with ((k - c0) * ((k + c0) * r)) by (field; lra).
  replace (2 * _ * _) with ((k - c0) * (2 * k * c0)) by ring. apply Rmult_le_compat_l; nra.
Qed.

(* A state on the curve is reached by a wave, which is allowed if its speeds are. *)
Lemma on_wave (ok : R -> Prop) L k : 0 < c L -> 0 <= k ->
  (k < c L -> u (on L k) = u L + 2 * c L - 2 * k -> ok (u L - c L) /\ ok (u (on L k) - k)) ->
  (forall s, shock s L (on L k) -> ok s) -> wave1 ok L (on L k).
Proof.
  intros wetL k_pos fan_ok shock_ok. pose proof (phi_fan (c L) k).
  destruct (Rtotal_order k (c L)) as [less | [same | more]].
  - apply Fan1; try apply fan_ok; simpl; lra.
  - apply Same, water_eq; simpl; lra.
  - eapply Shock1; [|apply shock_ok]; now apply on_shock.
Qed.

(* With no limit on speed, every state on it is reached. *)
Lemma on_any L k : 0 < c L -> 0 <= k -> wave1 any L (on L k).
Proof. intros; apply on_wave; now unfold any. Qed.

(* A wave from a wet state reaches only states on the curve. *)
Lemma wave_on ok L A : wave1 ok L A -> 0 < c L -> 0 <= c A /\ A = on L (c A).
Proof.
  intros wave wetL. pose proof (phi_fan (c L) (c A)).
  wave_cases wave; (split; [lra|]); try (apply water_eq; simpl; lra).
  destruct (shock_order _ _ _ _ _ is_shock (on_shock L (c A) ltac:(lra))) as [? | [[? _] | ?]];
    auto; simpl in *; lra.
Qed.

(* The same, as an equation for the velocity. *)
Lemma wave_u ok L A : wave1 ok L A -> 0 < c L -> u A = u L - phi (c L) (c A).
Proof. intros wave wetL. destruct (wave_on _ _ _ wave wetL) as [_ same]. exact (f_equal u same). Qed.

(* No 1-wave leads from a dry state to a wet one. *)
Lemma wave_wet ok L A : wave1 ok L A -> 0 < c A -> 0 < c L.
Proof. intros wave wetA. wave_cases wave; lra. Qed.

(* φ increases strictly. *)
Lemma phi_lt c0 x y : 0 < c0 -> x < y -> phi c0 x < phi c0 y.
Proof.
  intros wet0 order. destruct (Rle_lt_dec x c0), (Rle_lt_dec y c0); try lra.
  - rewrite !phi_fan; lra.
  - rewrite (phi_fan c0 x) by auto. pose proof (phi_large c0 y); lra.
  - assert (shocks : forall k, c0 < k -> hugoniot (shock_speed (St c0 0) k) (St c0 0) (on (St c0 0) k)).
    { intros; now apply shock_hugoniot, on_shock. }
    destruct (hugoniot_mono _ _ _ _ _ (shocks x ltac:(lra)) (shocks y ltac:(lra)) order) as (_ & slower & _).
    simpl in slower; lra.
Qed.

(* So it keeps order, in a form that `lra` can use. *)
Lemma phi_order c0 x y : 0 < c0 ->
  x < y /\ phi c0 x < phi c0 y \/ x = y /\ phi c0 x = phi c0 y \/ y < x /\ phi c0 y < phi c0 x.
Proof. intro wet0. destruct (Rtotal_order x y) as [? | [-> | ?]]; auto 6 using phi_lt. Qed.

(* Along a 1-curve the velocity falls as the depth grows. *)
Lemma curve_order ok ok' L A B : wave1 ok L A -> wave1 ok' L B -> 0 < c L ->
  c A < c B /\ u B < u A \/ A = B \/ c B < c A /\ u A < u B.
Proof.
  intros toA toB wetL. apply wave_u in toA, toB; auto.
  destruct (phi_order (c L) (c A) (c B) wetL) as [? | [? | ?]]; [left | right; left | right; right];
    try apply water_eq; lra.
Qed.

(* In the slow part of a fan, the deeper state carries less and has more energy. *)
Lemma fan_mono A B : slow A -> slow B -> c A < c B -> u B + 2 * c B = u A + 2 * c A ->
  q B < q A /\ E A < E B.
Proof.
  unfold slow, q, E, h; intros slowA slowB order invariant.
  replace (u B) with (u A + 2 * c A - 2 * c B) in * by lra.
  assert (u A * (c A + c B) < 2 * c B * c B) by nra. split; nra.
Qed.

(* The same holds of all slow states behind a 1-wave that runs backwards. They form the upstream arc. *)
Theorem arc L A B : wave1 neg L A -> wave1 neg L B -> slow A -> slow B -> c A < c B ->
  q B < q A /\ E A < E B.
Proof.
  intros toA toB slowA slowB order. pose proof slowA as [wetA ?]; pose proof slowB as [wetB ?].
  pose proof (wave_wet _ _ _ toA wetA) as wetL. destruct (Rle_lt_dec (c B) (c L)) as [in_fan | beyond].
  { apply wave_u in toA, toB; auto. rewrite phi_fan in toA, toB by lra. apply fan_mono; auto; lra. }
  assert (exists t, hugoniot t L B) as [t shockB] by (wave_cases toB; try lra; eauto using shock_hugoniot).
  destruct (hugoniot_mono _ _ _ _ _ (hugoniot_self L wetL) shockB beyond) as (_ & ? & fromL).
  wave_cases toA; try lra.
  - subst A. apply fromL; lra.
  - destruct (fan_mono A L); auto; unfold slow; lra.
  - eapply hugoniot_mono; eauto using shock_hugoniot.
Qed.

(* A wave stays allowed when more speeds are. *)
Lemma wave_weaken (ok ok' : R -> Prop) A B : (forall s, ok s -> ok' s) -> wave1 ok A B -> wave1 ok' A B.
Proof. intros implies []; [apply Same | apply BothDry | apply Fan1 | eapply Shock1]; eauto. Qed.

(* A 2-wave into a wet state starts on the backward 2-curve. *)
Lemma wave2_u ok A Rt : wave2 ok A Rt -> 0 < c Rt -> u A = u Rt + phi (c Rt) (c A).
Proof. intros wave wetR. apply wave_u in wave; auto. simpl in wave; lra. Qed.

(* Every state on that curve is joined to Rt by a 2-wave, which moves right if the state does. *)
Lemma wave2_pos A Rt : 0 < c Rt -> 0 <= c A -> 0 <= u A -> u A = u Rt + phi (c Rt) (c A) -> wave2 pos A Rt.
Proof.
  intros wetR wetA rightward on_curve. unfold wave2.
  replace (mirror A) with (on (mirror Rt) (c A)) by (apply water_eq; simpl; lra).
  apply on_wave; auto; unfold pos; [simpl; lra|]. intros s [_ leaves]%shock_deepens. simpl in leaves; lra.
Qed.
