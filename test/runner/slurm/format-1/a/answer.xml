<Solution Reference="School"><Events><Event Reference="A"><Duration>3</Duration><Time Reference="Mo_1"/></Event>
<Event Reference="B"><Duration>1</Duration><Time Reference="Tu_1"/></Event>
</Events></Solution>
