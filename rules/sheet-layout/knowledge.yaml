version: 1
edition: 2
about: A sheet's frame, tables and title block, for other packs to use.
library: true

changed:
  likeness_to: now knows the letters of every script
  cell_row: now a mode of text_line

constants:
  frame.shortest_side:
    value: 0.3
    about: The shortest piece of the sheet's frame, as a share of the sheet's short side.
  frame.margin:
    value: 0.05
    about: How far from the sheet's edge the names of its zones may stand, as a share of its short side.
  frame.least_share:
    value: 0.35
    about: The least share of the sheet that its frame encloses.
  cell.height:
    value: 0.7letter..14letter
    about: The short side of a box in a table.
  title.captions:
    value:
      - ["title", "NAME OF PART", "PART NAME", "DESCRIPTION", "DESIGNATION", "BENENNUNG", "BEZEICHNUNG", "TITEL", "TITRE",
         "DÉSIGNATION", "TÍTULO", "DENOMINACIÓN", "DESIGNACIÓN", "Наименование"]
      - ["drawing_number", "DRAWING NO", "DWG NO", "DRG NO", "PART NO", "PART NUMBER", "DOCUMENT NO", "IDENTIFICATION NUMBER",
         "ZEICHNUNGSNR", "ZEICHNUNGSNUMMER", "SACHNUMMER", "N° DE PLAN", "NUMÉRO DE PLAN", "PLAN N°", "RÉFÉRENCE",
         "N° DE PLANO", "PLANO N°", "N° DE DIBUJO", "Обозначение"]
      - ["material", "MATL", "WERKSTOFF", "MATIÈRE", "MATIERE", "MATÉRIAU", "Материал"]
      - ["scale", "MASSSTAB", "Maßstab", "ÉCHELLE", "ECHELLE", "ESCALA", "Масштаб"]
      - ["revision", "REV", "VERSION", "INDEX", "ÄNDERUNG", "INDICE", "RÉVISION", "REVISIÓN", "Лит"]
      - ["sheet", "BLATT", "FEUILLE", "FOLIO", "HOJA", "Лист"]
      - ["weight", "MASS", "GEWICHT", "MASSE", "POIDS", "PESO", "MASA", "Масса"]
      - ["finish", "OBERFLÄCHE", "OBERFLÄCHENGÜTE", "OBERFL", "FINITION", "TRAITEMENT", "ACABADO", "Покрытие"]
      - ["size", "FORMAT", "FORMATO", "Формат"]
      - ["date", "DATE OF ISSUE", "DATUM", "AUSGABEDATUM", "FECHA", "Дата"]
      - ["drawn_by", "DRAWN", "CREATED BY", "GEZEICHNET", "BEARB", "ERSTELLT DURCH", "DESSINÉ PAR", "DESSINÉ", "AUTEUR",
         "DIBUJADO", "DIBUJÓ", "Разраб"]
      - ["checked_by", "CHECKED", "GEPRÜFT", "GEPR", "VÉRIFIÉ PAR", "VÉRIFIÉ", "COMPROBADO", "REVISADO", "Пров"]
      - ["approved_by", "APPROVED", "GENEHMIGT", "APPROUVÉ PAR", "APPROUVÉ", "APROBADO", "Утв"]
      - ["other", "NAME", "NOM", "NOMBRE", "FIRMA", "SIGNATURE", "HALBZEUG", "NORM", "VON", "Листов", "Подп"]
    about: Each field's name, which is also a caption, and its other captions. Those under "other" give no field.
  title.materials:
    value: ["STEEL", "STAINLESS", "ALUMINIUM", "ALUMINUM", "BRASS", "BRONZE", "COPPER", "IRON", "TITANIUM", "NYLON", "ACETAL",
            "ABS", "PLA", "POM", "PTFE", "AISI", "EN AW", "STAHL", "EDELSTAHL", "MESSING", "ACIER", "INOX", "LAITON", "ACERO",
            "ALUMINIO", "LATÓN", "Сталь", "Чугун", "Сплав", "Латунь", "Бронза"]
    about: The words by which a material without a caption is known.
  title.uncaptioned:
    value: 0.4
    about: The confidence of a field that is known only by what it says.
  list.columns:
    value:
      - ["item", "ITEM NO", "FIND NO", "NO", "POS", "POS NR", "TEIL", "REP", "REPÈRE", "MARCA", "ELEMENTO", "Поз"]
      - ["quantity", "QTY", "QTY REQD", "MENGE", "ANZAHL", "STÜCK", "STK", "NB", "QTÉ", "QUANTITÉ", "CANTIDAD", "CANT", "Кол"]
      - ["description", "PART NAME", "NOMENCLATURE", "BENENNUNG", "BEZEICHNUNG", "BESCHREIBUNG", "DÉSIGNATION",
         "DESCRIPCIÓN", "DENOMINACIÓN", "Наименование"]
      - ["code", "PART NO", "PART NUMBER", "DRAWING NO", "SACHNUMMER", "NORM", "RÉFÉRENCE", "NORMA", "Обозначение", "№ докум"]
      - ["material", "WERKSTOFF", "MATIÈRE", "Материал"]
      - ["remark", "REMARKS", "NOTES", "BEMERKUNG", "OBSERVATIONS", "OBSERVACIONES", "Примечание"]
      - ["index", "REV", "REVISION", "LTR", "ISSUE", "ZUST", "IND", "INDICE", "Изм"]
      - ["change", "CHANGES", "ÄNDERUNG", "MODIFICATION", "MODIFICACIÓN"]
      - ["date", "DATUM", "FECHA", "Дата"]
      - ["by", "APPROVED", "APPD", "NAME", "NOM", "VISA", "NOMBRE", "APROBADO", "Подп"]
      - ["zone"]
    about: The name of each column of a list of parts or revisions, which is also a heading, and its other headings.
  title.least_likeness:
    value: 0.75
    about: How nearly a caption must be read as one of those, 0 to 1.
