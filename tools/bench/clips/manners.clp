; examples/manners for CLIPS, rule for rule. Salience stands for priority, so no control fact forces a join to be
; rebuilt, and the counter comes last, so that changing it redoes only the last join.
(deftemplate guest (slot name) (slot sex) (slot hobby))
(deftemplate last_seat (slot seat))
(deftemplate seating (slot id) (slot parent) (slot name) (slot seat) (slot finished))
(deftemplate path (slot id) (slot name) (slot seat))
(deftemplate tried (slot id) (slot name) (slot hobby))
(deftemplate counter (slot next))

(defrule first-seat (guest (name ?name)) (not (counter))
  => (assert (seating (id 1) (parent 0) (name ?name) (seat 1) (finished TRUE))
             (path (id 1) (name ?name) (seat 1))
             (counter (next 2))))

(defrule copy-path (declare (salience -1))
  (seating (id ?id) (parent ?parent) (finished FALSE))
  (path (id ?parent) (name ?name) (seat ?seat))
  (not (path (id ?id) (name ?name)))
  => (assert (path (id ?id) (name ?name) (seat ?seat))))

(defrule finish (declare (salience -2)) ?s <- (seating (finished FALSE)) => (modify ?s (finished TRUE)))

(defrule full (declare (salience -3)) (last_seat (seat ?seat)) (seating (id ?id) (seat ?seat) (finished TRUE))
  => (assert (complete ?id)))

(defrule extend (declare (salience -4))
  (seating (id ?id) (name ?last) (seat ?seat) (finished TRUE))
  (guest (name ?last) (sex ?sex) (hobby ?hobby))
  (guest (name ?name) (sex ~?sex) (hobby ?hobby))
  (not (path (id ?id) (name ?name)))
  (not (tried (id ?id) (name ?name) (hobby ?hobby)))
  ?c <- (counter (next ?next))
  =>
  (modify ?c (next (+ ?next 1)))
  (assert (seating (id ?next) (parent ?id) (name ?name) (seat (+ ?seat 1)) (finished FALSE))
          (path (id ?next) (name ?name) (seat (+ ?seat 1)))
          (tried (id ?id) (name ?name) (hobby ?hobby))))

(defrule report (declare (salience 2)) (complete ?id) (path (id ?id) (name ?name) (seat ?seat))
  => (printout t "= " ?seat " " ?name crlf))

(defrule done (declare (salience 1)) (complete ?) => (halt))

(deffunction report () TRUE)
