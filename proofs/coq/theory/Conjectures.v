(* The paper's states and curves in the reduced variables, and its two conjectures. *)
From Swe.theory Require Export Paper Placing Flat.

Section Gravity.
Variable g : R.
Hypothesis gravity : 0 < g.
Notation place := (place g).

(* A wet state is the placing of wet water. *)
Lemma wet_placed U : wet U -> exists a A, 0 < c A /\ U = place a A.
Proof.
  intro wetU. destruct (physical_placed g gravity U (or_introl wetU)) as (a & A & known & ->).
  apply (depth_place g gravity) in known.
  exists a, A. unfold wet in wetU; simpl in wetU. split; auto; lra.
Qed.

(* And so for one that is not subcritical. *)
Lemma fast_placed U : wet U -> celerity g U <= velocity U -> exists a A, fast A /\ U = place a A.
Proof.
  intros (a & A & ? & ->)%wet_placed. rewrite celerity_place by lra. exists a, A. now repeat split.
Qed.

(* U^# is the state behind. *)
Lemma sharp_place a A J : fast A -> behind A J -> sharp g (place a A) = place a J.
Proof.
  intros fastA toJ. pose proof (behind_depth A J fastA toJ) as formula. unfold conjugate_depth in formula.
  destruct fastA as [depthA%h_pos _], toJ as ([depthJ%h_pos _] & same_q & _).
  unfold sharp. rewrite discharge_place. cbn [depth velocity bed Placing.place].
  replace (_ ^ 2 + _) with (Rsqr (/ g) * (h A * h A + 8 * (q A * q A / h A)))
    by (unfold q, Rsqr; field; lra).
  rewrite sqrt_mult_alt, sqrt_Rsqr by (apply Rle_0_sqr || now left; apply Rinv_0_lt_compat).
  replace (sqrt _) with (2 * h J + h A) by lra. rewrite <- same_q. unfold Placing.place, q.
  f_equal; field; lra.
Qed.

(* At a_max the flow is critical. *)
Lemma a_max_place a b A k : 0 < k -> q (St k k) = q A ->
  g * (a_max g (place a A) - b) = E A - E (St k k) - g * (b - a).
Proof.
  intros wet crest. unfold a_max. rewrite total_head_place, discharge_place, <- crest by auto.
  assert (0 < k * k / g) by (apply Rdiv_lt_0_compat; nra).
  replace (_ ^ 2 / g) with ((k * k / g) ^ 3) by (unfold q, h; simpl; field; lra).
  rewrite <- Rpower_pow, Rpower_mult by auto. replace (INR 3 * / 3) with 1 by (simpl; field).
  rewrite Rpower_1 by auto. unfold E at 3, h; simpl. field; lra.
Qed.

(* Two states of one stream keep q, and E changes by the rise. *)
Lemma same_stream_place a A b V : same_stream g (place a A) b V <->
  exists B, V = place b B /\ 0 < c B /\ q A = q B /\ E A = E B + g * (b - a).
Proof.
  split; [intros ((? & B & ? & ->)%wet_placed & <- & kept) | intros (B & -> & ?); unfold same_stream, wet];
    rewrite !discharge_place, !total_head_place in * by auto; simpl in *.
  - exists B. pose proof (over_g g gravity (q A) (q B)).
    pose proof (over_g g gravity (g * a + E A) (g * x + E B)). split; auto; lra.
  - split; [apply Rdiv_lt_0_compat; [apply h_pos|]|]; try tauto. repeat split; auto; f_equal; lra.
Qed.

(* So U^o on the supercritical branch is a fast contact. *)
Lemma fast_image_place a A b V : fast A ->
  fast_image g (place a A) b V <-> exists B, V = place b B /\ keeps fast (g * (b - a)) A B.
Proof.
  intro fastA. unfold fast_image, keeps, fast in *. rewrite same_stream_place. split.
  - intros [(B & -> & ?) regime]. rewrite celerity_place in regime by lra. exists B; simpl in *; tauto.
  - intros (B & -> & ?). rewrite celerity_place by lra. split; [exists B|]; simpl; tauto.
Qed.

(* And on the subcritical branch a slow one. *)
Lemma slow_image_place a A b V : slow A -> 0 < q A ->
  slow_image g (place a A) b V <-> exists B, V = place b B /\ keeps slow (g * (b - a)) A B.
Proof.
  intros slowA flows. unfold slow_image, keeps, slow in *. rewrite same_stream_place. split.
  - intros [(B & -> & ?) regime]. rewrite celerity_place in regime by lra. pose proof (u_pos B).
    exists B; simpl in *; split; auto; lra.
  - intros (B & -> & ?). rewrite celerity_place by lra. split; [exists B|]; simpl; tauto.
Qed.

(* Φ2 is the excess. *)
Lemma Phi2_place a V b Rt : 0 < c V -> 0 < c Rt -> Phi2 g (place a V) (place b Rt) = excess Rt V.
Proof.
  intros wetV wetR. destruct (excess_cases Rt V) as [[_ ->] | ?]; [|lra].
  unfold Phi2. rewrite !celerity_place by lra. simpl. f_equal.
  pose proof (over_g g gravity (h V) (h Rt)); pose proof (h_le V Rt); pose proof (h_lt Rt V).
  destruct Rle_dec; [rewrite phi_fan | rewrite phi_shock]; try lra. unfold shock_drop, h.
  assert (0 < g / (c V * c Rt)) by (apply Rdiv_lt_0_compat; [|apply Rmult_lt_0_compat]; auto).
  replace (g / 2 * _) with (Rsqr (g / (c V * c Rt)) * ((c V * c V + c Rt * c Rt) / 2))
    by (unfold Rsqr; field; lra).
  rewrite sqrt_mult_alt, sqrt_Rsqr by (apply Rle_0_sqr || lra). field; lra.
Qed.

(* So its sign tells above from below. *)
Lemma sides_place a V b Rt : 0 < c V -> proper Rt ->
  (above g (place a V) (place b Rt) <-> 0 < excess Rt V) /\
  (below g (place a V) (place b Rt) <-> excess Rt V < 0).
Proof.
  intros wetV [[wetR ?] | ?]%(depth_place g gravity); unfold above, below, wet, dry.
  - rewrite Phi2_place by auto. simpl; lra.
  - pose proof (excess_cases Rt V). simpl; lra.
Qed.

(* Fast flow reaches the levels up to a_max, and is supercritical below that. *)
Lemma fast_headroom a A b : fast A ->
  (b <= a_max g (place a A) <-> exists B, keeps fast (g * (b - a)) A B) /\
  forall B, keeps fast (g * (b - a)) A B -> b < a_max g (place a A) <-> c B < u B.
Proof.
  intro fastA. destruct (critical_exists _ (fast_q_pos A fastA)) as (k & wet & crest).
  pose proof (a_max_place a b A k wet crest) as room. destruct (critical_both k wet) as [fastC slowC].
  set (top := a_max _ _) in *.
  assert (signs : (b <= top <-> 0 <= g * (top - b)) /\ (b < top <-> 0 < g * (top - b)))
    by (clear - gravity; split; split; nra).
  split; [split|].
  - intro. apply fast_contact_exists with (St k k); auto; lra.
  - intros (B & _ & fastB & ? & ?). pose proof (critical_least _ B fastC slowC (or_introl fastB)); lra.
  - intros B (_ & fastB & ? & ?). pose proof (fast_slow B _ fastB slowC); pose proof (shallower B (St k k)).
    destruct (fast_order B (St k k)) as [? | [-> | ?]]; auto; try destruct fastB; cbn [c u] in *; lra.
Qed.

(* A stream can always get down. *)
Lemma a_max_above_bed U : wet U -> celerity g U <= velocity U -> bed U <= a_max g (sharp g U).
Proof.
  intros wetU (a & A & fastA & ->)%(fast_placed U wetU). destruct (behind_exists A fastA) as [J toJ].
  rewrite (sharp_place a A J) by auto. destruct toJ as (slowJ & qJ & _).
  destruct (critical_exists _ (fast_q_pos A fastA)) as (k & wet & ?), (critical_both k wet) as [fastC slowC].
  pose proof (critical_least _ J fastC slowC (or_intror slowJ) ltac:(lra)).
  pose proof (a_max_place a a J k wet ltac:(lra)). simpl; nra.
Qed.

(* The states in the first conjecture exist, each once, whenever the level is no higher than a_max(U^#). *)
Theorem images_exist U a : wet U -> celerity g U <= velocity U -> a <= a_max g (sharp g U) ->
  (exists! V, fast_image g U a V) /\ (exists! V, slow_image g (sharp g U) a V).
Proof.
  intros wetU (b & A & fastA & ->)%(fast_placed U wetU). destruct (behind_exists A fastA) as [J toJ].
  rewrite (sharp_place b A J) by auto. intro low. pose proof (behind_loses _ _ toJ).
  pose proof (fast_q_pos A fastA) as flows.
  destruct toJ as (slowJ & qJ & _), (critical_exists _ flows) as (k & wet & ?).
  pose proof (a_max_place b a J k wet ltac:(lra)). destruct (critical_both k wet) as [_ slowC].
  assert (0 <= g * (a_max g (place b J) - a)) by (apply Rmult_le_pos; lra). rewrite <- qJ in flows.
  destruct (fast_contact_exists (g * (a - b)) A (St k k)) as [B toB]; auto; [lra|].
  destruct (slow_contact_exists (g * (a - b)) J (St k k)) as [D toD]; auto; try lra. split.
  - exists (place a B). split; [apply fast_image_place; eauto|].
    intros V (B' & -> & ?)%fast_image_place; auto. f_equal; eauto using fast_contact_unique.
  - exists (place a D). split; [apply slow_image_place; eauto|].
    intros V (D' & -> & ?)%slow_image_place; auto. f_equal; eauto using slow_contact_unique.
Qed.

(* Jumping first leaves deeper water than jumping last on a step down, and shallower water on a step up. *)
Theorem jump_first_or_last U a V W : wet U -> celerity g U <= velocity U ->
  fast_image g U a V -> slow_image g (sharp g U) a W ->
  (a < bed U -> depth (sharp g V) < depth W) /\ (bed U < a -> depth W < depth (sharp g V)).
Proof.
  intros wetU (b & A & fastA & ->)%(fast_placed U wetU) (B & -> & toB)%fast_image_place; auto.
  pose proof toB as (flows%fast_q_pos & fastB & qB & _).
  destruct (behind_exists A fastA) as [J toJ], (behind_exists B fastB) as [K toK].
  rewrite (sharp_place b A J), (sharp_place a B K) by auto. pose proof (jump_order _ _ _ _ _ toB toK toJ).
  destruct toJ as (slowJ & qJ & _), toK as (slowK & qK & _).
  intros (D & -> & _ & slowD & qD & ?)%slow_image_place; auto; [|lra]. simpl.
  assert ((a < b -> g * (a - b) < 0) /\ (b < a -> 0 < g * (a - b))) by (clear - gravity; split; nra).
  pose proof (proj1 slowK); pose proof (proj1 slowD). pose proof (over_g g gravity (h K) (h D)).
  destruct (slow_order K D) as [? | [<- | ?]]; auto;
    [| pose proof (h_lt K D) | | pose proof (h_lt D K)]; lra.
Qed.

(* The critical state in a fan is its own U^#, so the second conjecture is a case of the first. *)
Lemma sonic_critical U : - celerity g U < velocity U < celerity g U ->
  wet (sonic g U) /\ celerity g (sonic g U) = velocity (sonic g U) /\ sharp g (sonic g U) = sonic g U.
Proof.
  intro subcritical. pose (k := (velocity U + 2 * celerity g U) / 3).
  assert (wet_k : 0 < k) by (unfold k; lra).
  replace (sonic g U) with (place (bed U) (St k k))
    by (unfold sonic, Placing.place, h, k; simpl; f_equal; lra).
  destruct (critical_both k wet_k).
  repeat split; [|apply celerity_place; simpl; lra | auto using sharp_place, behind_self].
  apply Rdiv_lt_0_compat; auto using h_pos.
Qed.
End Gravity.
