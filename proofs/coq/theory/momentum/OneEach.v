(* Under a momentum law too, a step up has at most one solution of each branch: pass, jump and bore. *)
From Swe.theory Require Export momentum.Images Uniqueness.

Section Law.
Variable closure : law.

Section Rightward.
Variables (d : R) (L Rt : water).
Hypothesis stepped : d <> 0.
Notation spare := (spare closure d).
Notation shoots := (shoots closure d).
Notation glides := (glides closure d).
Notation held := (held closure d).
Notation law_pass := (law_pass closure d L Rt).
Notation law_jump := (law_jump closure d L Rt).

(* There is one feed, and one fast state that it reaches. *)
Theorem law_one_pass A B A' B' : law_pass A B -> law_pass A' B' -> A = A' /\ B = B'.
Proof.
  intros [[toA _] toB] [[toA' _] toB']. destruct (feed_unique _ _ _ toA (proj1 toB) toA' (proj1 toB')).
  eauto using shoots_unique.
Qed.

(* A jump ends in the tailwater for its discharge. *)
Lemma law_jump_tailwater A B : law_jump A B -> tailwater Rt (q A) B.
Proof. intros [(_ & accepts & _) (_ & ? & ?)%held_ends]. split; auto. Qed.

(* There is one feed, and one tailwater. *)
Theorem law_one_jump A B A' B' : law_jump A B -> law_jump A' B' -> A = A' /\ B = B'.
Proof.
  intros jump jump'. pose proof (law_jump_tailwater _ _ jump); pose proof (law_jump_tailwater _ _ jump').
  destruct jump as [[toA _] [fastA _]%held_ends], jump' as [[toA' _] [fastA' _]%held_ends].
  destruct (feed_unique _ _ _ toA fastA toA' fastA'). eauto using tailwater_unique.
Qed.

(* Further along the arc there is less discharge, so the tailwater is lower, and there is more to spare. *)
Lemma spare_for_tailwater A K A' B' : wave1 neg L A -> wave1 neg L A' -> slow A -> slow A' -> c A < c A' ->
  (exists B, flat pos B Rt /\ behind B K) -> q K = q A -> tailwater Rt (q A') B' ->
  0 <= spare A K -> 0 < spare A' B'.
Proof.
  intros toA toA' slowA slowA' order (B & accepts & toK) qK (slowB' & qB' & accepts').
  destruct (arc _ _ _ toA toA' slowA slowA' order) as [less _]. pose proof toK as ([wetK _] & ? & _).
  apply (spare_along_arc closure d stepped L); auto. apply (tail Rt B' B); auto; lra.
Qed.

(* So at most one state of the arc is in balance with its tailwater. *)
Theorem law_one_arc A B A' B' : ends L Rt A B -> ends L Rt A' B' -> glides A B -> glides A' B' ->
  A = A' /\ B = B'.
Proof.
  assert (no_further : forall A B A' B', ends L Rt A B -> ends L Rt A' B' -> glides A B -> glides A' B' ->
    ~ c A < c A').
  { clear A B A' B'. intros A B A' B' (? & ? & _) (? & ? & _) (? & ? & ? & ?) (? & ? & ? & ?) order.
    enough (0 < spare A' B') by lra.
    apply (spare_for_tailwater A B); eauto using behind_self; [now split | lra]. }
  intros outer outer' toB toB'. pose proof (proj1 outer) as toA.
  destruct (curve_order _ _ _ _ _ toA (proj1 outer') (wave_wet _ _ _ toA (proj1 (proj1 toB))))
    as [[order _] | [<- | [order _]]].
  - now destruct (no_further A B A' B').
  - split; auto. now apply (glides_unique closure d stepped A).
  - now destruct (no_further A' B' A B).
Qed.

(* If one is, the start of the arc has nothing to spare for a state K behind any flow that is accepted. *)
Lemma start_short P J B K A' B' : wave1 neg L P -> fast P -> behind P J -> flat pos B Rt -> behind B K ->
  q B = q P -> ends L Rt A' B' -> glides A' B' -> spare J K <= 0.
Proof.
  intros toP fastP toJ accepts toK qB (toA' & accepts' & _) toB'.
  pose proof toB' as (slowA' & slowB' & qB' & ?).
  pose proof toJ as (slowJ & qJ & _); pose proof toK as (slowK & qK & _).
  pose proof (arc_start_depth _ _ _ _ toP fastP toJ toA' slowA').
  pose proof (behind_feed _ _ _ toP toJ) as onJ.
  destruct (curve_order _ _ _ _ _ onJ toA' (wave_wet _ _ _ toP (proj1 fastP))) as [[order _] | [<- | ?]];
    [| |lra].
  - apply Rnot_lt_le; intro. enough (0 < spare A' B') by lra.
    apply (spare_for_tailwater J K); eauto; [lra | now split | lra].
  - pose proof (tail Rt B' B K accepts' slowB' accepts toK).
    destruct (glides_order closure d stepped J B' K toB' slowK) as [? | [-> | ?]]; lra.
Qed.

(* Down the step, a pass or a jump needs less momentum than the start of the arc has. *)
Lemma fall_spares A B : d < 0 -> shoots A B \/ held A B ->
  fast A /\ q A = q B /\ exists J K, behind A J /\ behind B K /\ 0 < spare J K.
Proof.
  intros down [toB | jump].
  - pose proof toB as (fastA & fastB & ? & _).
    destruct (behind_exists A fastA) as [J toJ], (behind_exists B fastB) as [K toK].
    pose proof (force_order _ _ stepped _ _ _ _ toB toK toJ).
    do 2 (split; auto). exists J, K. do 2 (split; auto); lra.
  - destruct (held_could_pass _ _ _ _ jump) as (P & K & J & toP & toK & toJ).
    apply (held_iff _ _ stepped _ _ _ _ _ toP toK toJ) in jump as (? & ? & ?).
    split; [apply toP|]. split; auto. exists J, B. do 2 (split; auto using behind_self); lra.
Qed.

(* So neither of them can be a solution if a state on the arc is. *)
Lemma law_fall_excludes_arc A B A' B' : d < 0 -> ends L Rt A B -> ends L Rt A' B' ->
  shoots A B \/ held A B -> ~ glides A' B'.
Proof.
  intros down (toA & accepts & _) outer' falls toB'.
  destruct (fall_spares _ _ down falls) as (fastA & ? & J & K & toJ & toK & ?).
  pose proof (start_short A J B K A' B' toA fastA toJ accepts toK ltac:(lra) outer' toB'); lra.
Qed.

(* Nor can both: a jump needs a tailwater that would push back the pass. *)
Lemma law_fall_excludes_jump A B A' B' : d < 0 -> law_pass A B -> ~ law_jump A' B'.
Proof.
  intros down [(toA & accepts & _) toB] [(toA' & accepts' & _) jump].
  pose proof toB as (fastA & fastB & ? & _).
  destruct (held_ends _ _ _ _ jump) as (fastA' & slowB' & ?), (feed_unique _ _ _ toA fastA toA' fastA').
  destruct (behind_exists A fastA) as [J toJ], (behind_exists B fastB) as [K toK].
  apply (held_iff _ _ stepped _ _ _ _ _ toB toK toJ) in jump as (_ & _ & ?).
  pose proof (tail _ _ _ _ accepts' slowB' accepts toK). lra.
Qed.

(* So at most one solution flows down a step. *)
Theorem law_one_down A B A' B' : d < 0 -> ends L Rt A B -> ends L Rt A' B' ->
  law_form closure d A B -> law_form closure d A' B' -> A = A' /\ B = B'.
Proof.
  intros down outer outer'. pose proof (law_one_pass A B A' B'); pose proof (law_one_jump A B A' B').
  pose proof (law_one_arc A B A' B' outer outer').
  pose proof (law_fall_excludes_arc _ _ _ _ down outer outer').
  pose proof (law_fall_excludes_arc _ _ _ _ down outer' outer).
  pose proof (law_fall_excludes_jump A B A' B' down); pose proof (law_fall_excludes_jump A' B' A B down).
  unfold law_form, Balance.law_pass, Balance.law_jump in *. intros [? | [? | ?]] [? | [? | ?]]; tauto.
Qed.

(* The two wall states end the arc. So if a state on it has momentum enough, the left wall level is higher. *)
Lemma spare_levels wl wr A B K : wall L wl -> wall (mirror Rt) wr -> wave1 neg L A -> slow A -> 0 < q A ->
  flat pos B Rt -> behind B K -> q K = q A -> 0 <= spare A K -> 0 < wl /\ wr * wr + d < wl * wl.
Proof.
  intros left_wall [[wet | <-] acceptsW]%wall_right toA slowA flows accepts toK qK enough;
    destruct (below_wall _ _ _ left_wall toA slowA (u_pos _ flows)) as [wet_wall lower]; split; auto;
    assert (depths : h A < wl * wl) by (pose proof (Rle_0_sqr (u A)); unfold E, Rsqr in *; lra).
  - destruct left_wall as [_ toW%upstream_wave]; simpl; try lra.
    assert (surplus : 0 < spare (St wl 0) (St wr 0)).
    { apply (spare_for_tailwater A K); eauto; [unfold slow; simpl; lra | unfold h in depths; simpl; nra |].
      repeat split; auto; unfold q; simpl; lra. }
    pose proof (spare_still closure d (St wl 0) (St wr 0) stepped eq_refl eq_refl wet_wall) as signs.
    unfold h in signs; simpl in signs; lra.
  - pose proof (h_pos A (proj1 slowA)). destruct (Rdichotomy _ _ stepped) as [? | up]; [lra|].
    rewrite spare_up in enough by auto. destruct toK as [slowK _]. pose proof (h_pos K (proj1 slowK)).
    pose proof (surface_falls closure d up A K slowA slowK qK enough); lra.
Qed.

(* Water flows from the higher wall level, unless a stream forces its way up. *)
Lemma law_from_higher_wall wl wr A B : wall L wl -> wall (mirror Rt) wr -> ends L Rt A B ->
  glides A B \/ d < 0 /\ (shoots A B \/ held A B) -> 0 < wl /\ wr * wr + d < wl * wl.
Proof.
  intros left_wall right_wall (toA & accepts & flows) [(slowA & slowB & ? & ?) | [down falls]].
  - apply (spare_levels wl wr A B B); auto using behind_self; lra.
  - destruct (fall_spares _ _ down falls) as (_ & ? & J & K & toJ & toK & ?).
    pose proof toJ as (slowJ & ? & _); pose proof toK as (_ & ? & _).
    apply (spare_levels wl wr J B K); eauto using behind_feed; lra.
Qed.
End Rightward.

(* The two wall levels decide which way a bore flows. *)
Lemma law_bore_direction d L Rt wl wr A B : 0 < d -> wall L wl -> wall (mirror Rt) wr ->
  law_bore closure d L Rt A B ->
  0 < wl /\ wr * wr + d < wl * wl /\ ends L Rt A B /\ glides closure d A B \/
  (wl = 0 \/ wl * wl <= wr * wr + d) /\ (wr = 0 \/ wr * wr + d <= wl * wl) /\ A = St wl 0 /\ B = St wr 0 \/
  0 < wr /\ wl * wl < wr * wr + d /\
    ends (mirror Rt) (mirror L) (mirror B) (mirror A) /\ law_form closure (- d) (mirror B) (mirror A).
Proof.
  intros up left_wall right_wall [[outer toB] | [(toA & rests & accepts) | [outer falls]]].
  - left. destruct (law_from_higher_wall d L Rt ltac:(lra) wl wr A B); auto.
  - right; left. destruct (rest_at_walls d L Rt wl wr A B) as [-> ->]; auto.
    destruct rests as (_ & _ & _ & _ & ? & ?); auto.
  - right; right. rewrite <- (mirror_mirror L) in left_wall. assert (down : - d < 0) by lra.
    destruct (law_from_higher_wall (- d) _ _ (Rlt_not_eq _ _ down) wr wl _ _ right_wall left_wall outer);
      [unfold law_form in falls; tauto|].
    do 2 (split; [lra|]); auto.
Qed.

(* Each direction has at most one solution, so there is at most one bore. *)
Theorem law_one_bore d L Rt A B A' B' : 0 < d -> 0 <= c L -> 0 <= c Rt ->
  law_bore closure d L Rt A B -> law_bore closure d L Rt A' B' -> A = A' /\ B = B'.
Proof.
  intros up [wl left_wall]%wall_exists [wr right_wall]%(wall_exists (mirror Rt)) bore bore'.
  apply (law_bore_direction _ _ _ wl wr) in bore, bore'; auto.
  destruct bore as [(? & ? & ? & ?) | [(? & ? & ? & ?) | (? & ? & ? & ?)]],
    bore' as [(? & ? & ? & ?) | [(? & ? & ? & ?) | (? & ? & ? & ?)]]; try (exfalso; lra).
  - apply (law_one_arc d L Rt); auto; lra.
  - now subst.
  - destruct (law_one_down (- d) (mirror Rt) (mirror L) ltac:(lra)
      (mirror B) (mirror A) (mirror B') (mirror A')); auto using mirror_injective; lra.
Qed.
End Law.
