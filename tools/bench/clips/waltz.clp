; examples/waltz for CLIPS, rule for rule. Stages are switched by one fact, which comes first in each rule so that no
; join is kept up outside its stage. The extremes are noted in globals, as a negation would compare all pairs.
(deftemplate line (slot p1) (slot p2))
(deftemplate edge (slot p1) (slot p2) (slot label (default nil)) (slot finished (default FALSE)))
(deftemplate junction (slot base) (slot kind) (slot shaft))
(deffacts start (stage edges junctions seeds labels finishing))
(defglobal ?*least* = 1000000000 ?*most* = -1)

(deffunction heading (?from ?to)
  (bind ?x (- (div ?to 10000) (div ?from 10000)))
  (bind ?y (- (mod ?to 10000) (mod ?from 10000)))
  (if (= ?x 0) then (return (* (pi) (if (> ?y 0) then 0.5 else -0.5))))
  (+ (atan (/ ?y ?x)) (if (< ?x 0) then (pi) else 0)))

(deffunction turn (?a ?b)
  (bind ?apart (abs (- ?a ?b)))
  (min ?apart (- (* 2 (pi)) ?apart)))

(deffunction add-junction (?base ?kind ?shaft)
  (bind ?*least* (min ?*least* ?base))
  (bind ?*most* (max ?*most* ?base))
  (assert (junction (base ?base) (kind ?kind) (shaft ?shaft))))

(defrule next-stage (declare (salience -10))
  ?s <- (stage ? $?rest) => (retract ?s) (assert (stage ?rest)))

(defrule both-ways (stage edges $?) ?l <- (line (p1 ?p) (p2 ?q))
  => (assert (edge (p1 ?p) (p2 ?q)) (edge (p1 ?q) (p2 ?p))) (retract ?l))

(defrule two-edges (stage junctions $?)
  (edge (p1 ?base) (p2 ?a)) (edge (p1 ?base) (p2 ?b&:(< ?a ?b))) (not (edge (p1 ?base) (p2 ~?a&~?b)))
  => (add-junction ?base ell nil))

(defrule three-edges (stage junctions $?)
  (edge (p1 ?base) (p2 ?a)) (edge (p1 ?base) (p2 ?b&:(< ?a ?b))) (edge (p1 ?base) (p2 ?c&:(< ?b ?c)))
  =>
  (bind ?to-a (heading ?base ?a))
  (bind ?to-b (heading ?base ?b))
  (bind ?to-c (heading ?base ?c))
  (bind ?ab (turn ?to-a ?to-b))
  (bind ?ac (turn ?to-a ?to-c))
  (bind ?bc (turn ?to-b ?to-c))
  (bind ?widest (max ?ab ?ac ?bc))
  (bind ?excess (- (+ ?ab ?ac ?bc) ?widest (pi)))
  (add-junction ?base (if (< (abs ?excess) 0.001) then tee else (if (> ?excess 0) then fork else arrow))
                (if (= ?widest ?bc) then ?a else (if (= ?widest ?ac) then ?b else ?c))))

(defrule extremes (stage seeds $?) => (assert (outermost ?*least*) (outermost ?*most*)))

(defrule outer-ell (stage seeds $?) ?o <- (outermost ?base) (junction (base ?base) (kind ell))
  ?a <- (edge (p1 ?base) (p2 ?p)) ?b <- (edge (p1 ?base) (p2 ~?p))
  => (retract ?o) (modify ?a (label B)) (modify ?b (label B)))

(defrule outer-arrow (stage seeds $?) ?o <- (outermost ?base) (junction (base ?base) (kind arrow) (shaft ?shaft))
  ?s <- (edge (p1 ?base) (p2 ?shaft)) ?a <- (edge (p1 ?base) (p2 ?p&~?shaft)) ?b <- (edge (p1 ?base) (p2 ~?p&~?shaft))
  => (retract ?o) (modify ?a (label B)) (modify ?b (label B)) (modify ?s (label +)))

(defrule reverse (stage labels $?)
  (edge (p1 ?p) (p2 ?q) (label ?label&~nil)) ?b <- (edge (p1 ?q) (p2 ?p) (label nil))
  => (modify ?b (label ?label)))

(defrule ell (stage labels $?)
  (edge (p1 ?base) (label +|-)) (junction (base ?base) (kind ell)) ?b <- (edge (p1 ?base) (label nil))
  => (modify ?b (label B)))

(defrule tee (stage labels $?) (junction (base ?base) (kind tee) (shaft ?shaft))
  ?a <- (edge (p1 ?base) (p2 ?p&~?shaft) (label nil)) ?b <- (edge (p1 ?base) (p2 ~?p&~?shaft))
  => (modify ?a (label B)) (modify ?b (label B)))

(defrule convex-fork (stage labels $?) (edge (p1 ?base) (p2 ?p) (label +)) (junction (base ?base) (kind fork))
  ?b <- (edge (p1 ?base) (p2 ?q) (label nil)) ?c <- (edge (p1 ?base) (p2 ~?p&~?q))
  => (modify ?b (label +)) (modify ?c (label +)))

(defrule other-fork (stage labels $?) (edge (p1 ?base) (p2 ?p) (label ?one&B|-)) (junction (base ?base) (kind fork))
  (edge (p1 ?base) (p2 ~?p) (label ?other&B|-)) ?c <- (edge (p1 ?base) (label nil))
  => (modify ?c (label (if (eq ?one ?other) then - else B))))

(defrule arrow-from-barb (stage labels $?)
  (edge (p1 ?base) (p2 ?p) (label ?label&~nil)) (junction (base ?base) (kind arrow) (shaft ?shaft&~?p))
  ?b <- (edge (p1 ?base) (p2 ~?p&~?shaft) (label ?barb))
  ?s <- (edge (p1 ?base) (p2 ?shaft) (label ?middle&:(or (eq ?barb nil) (eq ?middle nil))))
  => (modify ?b (label ?label)) (modify ?s (label (if (eq ?label +) then - else +))))

(defrule arrow-from-shaft (stage labels $?)
  (edge (p1 ?base) (p2 ?shaft) (label -)) (junction (base ?base) (kind arrow) (shaft ?shaft))
  ?a <- (edge (p1 ?base) (p2 ?p) (label nil)) ?b <- (edge (p1 ?base) (p2 ~?p&~?shaft))
  => (modify ?a (label +)) (modify ?b (label +)))

(defrule remaining (stage finishing $?) ?e <- (edge (label nil) (finished FALSE)) => (modify ?e (finished TRUE)))

(deffunction report ()
  (do-for-all-facts ((?e edge)) TRUE (printout t "= " ?e:p1 " " ?e:p2 " " ?e:label crlf)))
