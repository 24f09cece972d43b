(* At a step up there is at most one solution of each branch: pass, jump and bore. *)
From Swe.theory Require Export Contacts Tailwater.

Section Rightward.
Variables (d : R) (L Rt : water).

(* There is one feed, and one fast state that it reaches. *)
Theorem one_pass A B A' B' : is_pass d L Rt A B -> is_pass d L Rt A' B' -> A = A' /\ B = B'.
Proof.
  intros [[toA _] toB] [[toA' _] toB']. destruct (feed_unique _ _ _ toA (proj1 toB) toA' (proj1 toB')).
  eauto using fast_contact_unique.
Qed.

(* A jump ends in the tailwater for its discharge. *)
Lemma jump_tailwater A B : is_jump d L Rt A B -> tailwater Rt (q A) B.
Proof. intros [(_ & accepts & _) (_ & ? & ? & _)%jumps_ends]. split; auto. Qed.

(* There is one feed, and one tailwater. *)
Theorem one_jump A B A' B' : is_jump d L Rt A B -> is_jump d L Rt A' B' -> A = A' /\ B = B'.
Proof.
  intros jump jump'. pose proof (jump_tailwater _ _ jump); pose proof (jump_tailwater _ _ jump').
  destruct jump as [[toA _] [fastA _]%jumps_ends], jump' as [[toA' _] [fastA' _]%jumps_ends].
  destruct (feed_unique _ _ _ toA fastA toA' fastA'). eauto using tailwater_unique.
Qed.

(* Further along the arc there is more head but less discharge, and so the tailwater asks for less head. *)
Theorem one_arc A B A' B' : ends L Rt A B -> ends L Rt A' B' -> keeps slow d A B -> keeps slow d A' B' ->
  A = A' /\ B = B'.
Proof.
  intros (toA & accepts & _) (toA' & accepts' & _) toB toB'.
  pose proof toB as (slowA & slowB & ? & ?); pose proof toB' as (slowA' & slowB' & ? & ?).
  pose proof (arc _ _ _ toA toA' slowA slowA'); pose proof (arc _ _ _ toA' toA slowA' slowA).
  pose proof (tail_energy _ _ _ _ accepts slowB accepts' (behind_self _ slowB')).
  pose proof (tail_energy _ _ _ _ accepts' slowB' accepts (behind_self _ slowB)).
  destruct (curve_order _ _ _ _ _ toA toA' (wave_wet _ _ _ toA (proj1 slowA))) as [? | [<- | ?]]; try lra.
  eauto using slow_contact_unique.
Qed.

(* A jump's stream could also have passed over the step. *)
Lemma jump_could_pass A V : jumps d A V -> exists B K J, keeps fast d A B /\ behind B K /\ behind A J.
Proof.
  intros (fastA & slowV & ? & ?)%jumps_ends. destruct (fast_contact_exists d A V) as [B toB]; auto; [lra|].
  destruct (behind_exists A fastA) as [J ?], (behind_exists B) as [K ?]; [apply toB | eauto 6].
Qed.

(* Down the step, a pass or a jump leaves less head than the start of the arc has. *)
Lemma fall_loses A B : d < 0 -> keeps fast d A B \/ jumps d A B ->
  fast A /\ q A = q B /\ exists J K, behind A J /\ behind B K /\ E K + d < E J.
Proof.
  intros down [toB | jump].
  - pose proof toB as (fastA & fastB & ? & _).
    destruct (behind_exists A fastA) as [J toJ], (behind_exists B fastB) as [K toK].
    pose proof (jump_order _ _ _ _ _ toB toK toJ). do 2 (split; auto). exists J, K. do 2 (split; auto); lra.
  - destruct (jump_could_pass _ _ jump) as (P & K & J & toP & toK & toJ).
    pose proof (jump_between _ _ _ _ _ _ jump toP toK toJ). apply jumps_ends in jump as (? & ? & ? & _).
    do 2 (split; auto). exists J, B. do 2 (split; auto using behind_self); lra.
Qed.

(* So neither of them can be a solution if a state on the arc is. *)
Lemma fall_excludes_arc A B A' B' : d < 0 -> ends L Rt A B -> ends L Rt A' B' ->
  keeps fast d A B \/ jumps d A B -> ~ keeps slow d A' B'.
Proof.
  intros down (toA & accepts & _) (toA' & accepts' & _) falls (slowA' & slowB' & ? & ?).
  destruct (fall_loses _ _ down falls) as (fastA & ? & J & K & toJ & toK & ?).
  pose proof (arc_start _ _ _ _ toA fastA toJ toA' slowA').
  pose proof (tail_energy _ _ _ _ accepts' slowB' accepts toK). destruct toJ as (_ & ? & _). lra.
Qed.

(* Nor can both: a jump needs a tailwater that would push back the pass. *)
Lemma fall_excludes_jump A B A' B' : d < 0 -> is_pass d L Rt A B -> ~ is_jump d L Rt A' B'.
Proof.
  intros down [(toA & accepts & _) toB] [(toA' & accepts' & _) jump].
  pose proof toB as (fastA & fastB & ? & _).
  destruct (jumps_ends _ _ _ jump) as (fastA' & slowB' & ? & _), (feed_unique _ _ _ toA fastA toA' fastA').
  destruct (behind_exists A fastA) as [J toJ], (behind_exists B fastB) as [K toK].
  pose proof (jump_between _ _ _ _ _ _ jump toB toK toJ).
  pose proof (tail_energy _ _ _ _ accepts' slowB' accepts toK). lra.
Qed.

(* So at most one solution flows down a step. *)
Theorem one_down A B A' B' : d < 0 -> ends L Rt A B -> ends L Rt A' B' -> form d A B -> form d A' B' ->
  A = A' /\ B = B'.
Proof.
  intros down outer outer'.
  pose proof (one_pass A B A' B'); pose proof (one_jump A B A' B');
    pose proof (one_arc A B A' B' outer outer').
  pose proof (fall_excludes_arc _ _ _ _ down outer outer');
    pose proof (fall_excludes_arc _ _ _ _ down outer' outer).
  pose proof (fall_excludes_jump A B A' B' down); pose proof (fall_excludes_jump A' B' A B down).
  unfold form, is_pass, is_jump in *. intros [? | [? | ?]] [? | [? | ?]]; tauto.
Qed.

(* Water flows from the higher wall level, unless a stream forces its way up. *)
Lemma from_higher_wall wl wr A B : wall L wl -> wall (mirror Rt) wr -> ends L Rt A B ->
  keeps slow d A B \/ d < 0 /\ (keeps fast d A B \/ jumps d A B) -> 0 < wl /\ wr * wr + d < wl * wl.
Proof.
  intros left_wall right_wall (toA & accepts & flows) [(slowA & slowB & _ & head) | [down falls]].
  - pose proof (below_wall _ _ _ left_wall toA slowA (u_pos _ flows)).
    pose proof (above_wall _ _ _ _ right_wall accepts (behind_self _ slowB)); lra.
  - destruct (fall_loses _ _ down falls) as (_ & _ & J & K & toJ & toK & ?).
    pose proof toJ as (slowJ & ? & _).
    pose proof (below_wall _ _ _ left_wall (behind_feed _ _ _ toA toJ) slowJ (u_pos J ltac:(lra))).
    pose proof (above_wall _ _ _ _ right_wall accepts toK); lra.
Qed.

(* If nothing flows, each side is in its wall state. *)
Lemma rest_at_walls wl wr A B : wall L wl -> wall (mirror Rt) wr ->
  flat neg L A -> at_rest d A B -> flat pos B Rt -> A = St wl 0 /\ B = St wr 0.
Proof.
  destruct A as [x ?], B as [y ?]. intros left_wall right_wall toA (stillA & stillB & ? & ? & _) accepts.
  simpl in *; subst. rewrite (wall_unique L wl x), (wall_unique (mirror Rt) wr y); auto.
  - now apply wall_right.
  - now split.
Qed.
End Rightward.

(* The two wall levels decide which way a bore flows. *)
Lemma bore_direction d L Rt wl wr A B : 0 < d -> wall L wl -> wall (mirror Rt) wr -> is_bore d L Rt A B ->
  0 < wl /\ wr * wr + d < wl * wl /\ ends L Rt A B /\ keeps slow d A B \/
  (wl = 0 \/ wl * wl <= wr * wr + d) /\ (wr = 0 \/ wr * wr + d <= wl * wl) /\ A = St wl 0 /\ B = St wr 0 \/
  0 < wr /\ wl * wl < wr * wr + d /\
    ends (mirror Rt) (mirror L) (mirror B) (mirror A) /\ form (- d) (mirror B) (mirror A).
Proof.
  intros up left_wall right_wall [[outer toB] | [(toA & rests & accepts) | [outer falls]]].
  - left. destruct (from_higher_wall d L Rt wl wr A B); auto.
  - right; left. destruct (rest_at_walls d L Rt wl wr A B) as [-> ->]; auto.
    destruct rests as (_ & _ & _ & _ & ? & ?); auto.
  - right; right. rewrite <- (mirror_mirror L) in left_wall. assert (- d < 0) by lra.
    destruct (from_higher_wall (- d) _ _ wr wl _ _ right_wall left_wall outer);
      [unfold form in falls; tauto|].
    do 2 (split; [lra|]); auto.
Qed.

(* Each direction has at most one solution, so there is at most one bore. *)
Theorem one_bore d L Rt A B A' B' : 0 < d -> 0 <= c L -> 0 <= c Rt ->
  is_bore d L Rt A B -> is_bore d L Rt A' B' -> A = A' /\ B = B'.
Proof.
  intros up [wl left_wall]%wall_exists [wr right_wall]%(wall_exists (mirror Rt)) bore bore'.
  apply (bore_direction _ _ _ wl wr) in bore, bore'; auto.
  destruct bore as [(? & ? & ? & ?) | [(? & ? & ? & ?) | (? & ? & ? & ?)]],
    bore' as [(? & ? & ? & ?) | [(? & ? & ? & ?) | (? & ? & ? & ?)]]; try (exfalso; lra).
  - eapply one_arc; eauto.
  - now subst.
  - destruct (one_down (- d) (mirror Rt) (mirror L) (mirror B) (mirror A) (mirror B') (mirror A'));
      auto using mirror_injective; lra.
Qed.
